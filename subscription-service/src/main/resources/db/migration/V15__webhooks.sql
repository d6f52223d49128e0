create table webhooks (
    id uuid primary key,
    seq bigint generated always as identity,
    merchant_id uuid not null,
    url text not null,
    events text[] not null,
    -- Sealed: the signing secret, and earlier ones that have not expired.
    secrets text not null
);
create index on webhooks (merchant_id);

-- No foreign key: billing inserts these, and must not queue on a webhook's row.
create table webhook_deliveries (
    id uuid primary key default gen_random_uuid(),
    seq bigint generated always as identity,
    webhook_id uuid not null,
    event text not null,
    -- The subscription or the order, and the merchant's reference for it.
    subject_id uuid not null,
    reference text,
    -- When the event happened, on the merchant's clock. The other times are real.
    created_at timestamptz not null,
    -- 'pending', 'delivered' or 'failed'.
    state text not null default 'pending',
    -- When it was queued, or last resent.
    queued_at timestamptz not null default now(),
    -- Whoever takes the delivery up moves this on, as a lease.
    next_attempt_at timestamptz not null default now(),
    attempts integer not null default 0,
    -- Since queued_at.
    failures integer not null default 0,
    last_attempt_at timestamptz,
    last_status integer,
    last_error text
);
create index on webhook_deliveries (webhook_id, created_at, seq);
create index on webhook_deliveries (webhook_id, created_at, seq) where state = 'failed';
create index on webhook_deliveries (webhook_id, next_attempt_at, seq) where state = 'pending';
create index on webhook_deliveries (queued_at);
