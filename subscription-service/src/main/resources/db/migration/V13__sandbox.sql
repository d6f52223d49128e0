-- The sandbox provider's own records. Billing never reads or writes them.

create table sandbox_cards (
    id uuid primary key,
    decline_reason text,
    latency_ms integer not null default 0,
    lose_replies integer not null default 0
);

create table sandbox_charges (
    attempt_id uuid primary key,
    seq bigint generated always as identity,
    merchant_id uuid not null,
    order_id uuid not null,
    refund boolean not null,
    amount numeric not null,
    currency text not null,
    decline_reason text,
    created_at timestamptz not null
);
create index on sandbox_charges (merchant_id, created_at, seq);
