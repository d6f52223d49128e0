-- One for each subscription, under its id. Usage is written under a shared lock on this row, at a known version.
create table meters (
    id uuid primary key,
    merchant_id uuid not null,
    version bigint not null,
    revision bigint not null,
    due_at timestamptz,
    wake_at timestamptz,
    -- What is due is a cutoff, and the operator's hold keeps it back.
    held boolean not null,
    -- 'fence' or 'rating'. Meanwhile the meter has no timer, and is looked at from retry_at on.
    waiting_for text,
    waiting_since timestamptz,
    retry_at timestamptz,
    document text not null
) with (toast_tuple_target = 8160);
create index on meters (merchant_id, due_at);
create index on meters (wake_at) include (merchant_id) where wake_at is not null;
create index on meters (waiting_for, retry_at) where waiting_for is not null;

-- Every cycle so far, and the projected next one, which is not confirmed.
create table cycles (
    id uuid primary key,
    subscription_id uuid not null,
    merchant_id uuid not null,
    -- The start or, while there is none, when the subscription was created.
    created_at timestamptz not null,
    start_date timestamptz,
    end_date timestamptz,
    usage_cutoff_date timestamptz,
    number integer not null,
    confirmed boolean not null,
    billed boolean not null,
    terms text not null,
    rated_lines text
) with (toast_tuple_target = 8160);
create index on cycles (subscription_id, number);

-- A deleted record stays, because its id is the memory of its idempotency key.
create table usages (
    id uuid primary key,
    merchant_id uuid not null,
    subscription_id uuid not null,
    cycle_id uuid not null,
    -- The order in which records were reported.
    seq bigint not null,
    -- Of the request as first sent.
    fingerprint bigint not null,
    usage_date timestamptz not null,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    deleted boolean not null default false,
    item_code text not null,
    quantity numeric not null,
    metadata text
);
create sequence usages_seq owned by usages.seq;
-- A cycle is a range of the first index.
create index on usages (subscription_id, usage_date, seq);
create index on usages (merchant_id, usage_date, seq);

create table cutoff_hold (
    id boolean primary key default true check (id),
    last_seen timestamptz not null,
    held_until timestamptz
);
insert into cutoff_hold (last_seen) values (now());

-- An outage shows here before the first heartbeat after it, so that no cutoff can slip through in between.
create view cutoff_hold_in_force as
select case
    when last_seen < now() - interval '1 hour' then greatest(held_until, now() + interval '12 hours')
    when held_until > now() then held_until
end as held_until
from cutoff_hold
where id;
