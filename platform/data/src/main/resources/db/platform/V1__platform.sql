-- The tables that every service has. JSON is kept as text, as the reactive client rounds the decimals of jsonb.

create table merchant_records (
    id uuid primary key,
    version bigint not null,
    record text not null,
    changed_at timestamptz not null default clock_timestamp()
);
create index on merchant_records (changed_at);

create table merchant_key_hashes (
    hash text primary key,
    merchant_id uuid not null
);
create index on merchant_key_hashes (merchant_id);

-- A row is deleted when it has been published.
-- Vacuum must not truncate the table, which takes a lock that stops every writer.
create table outbox (
    id bigint generated always as identity primary key,
    topic text not null,
    key uuid not null,
    merchant_id uuid not null,
    payload text not null,
    traceparent text,
    created_at timestamptz not null default now()
) with (toast_tuple_target = 8160, autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 20000,
    vacuum_truncate = false);

create table parked_messages (
    id bigint generated always as identity primary key,
    topic text not null,
    key text not null,
    payload text not null,
    error text not null,
    parked_at timestamptz not null default clock_timestamp()
);
create unique index on parked_messages (topic, md5(key), md5(payload));
create index on parked_messages using hash (key);

-- The key is a hash of the merchant, the endpoint and the caller's key.
create table idempotency_keys (
    key text primary key,
    fingerprint text not null,
    status integer not null,
    body text not null,
    draft boolean not null,
    created_at timestamptz not null default now()
);
create index on idempotency_keys (created_at);
