-- A merchant's whole record is in merchant_records. This row orders the list, and guards against two changes at once.
create table accounts (
    id uuid primary key,
    seq bigint generated always as identity,
    created_at timestamptz not null,
    version bigint not null
);
create unique index on accounts (created_at, seq);

-- A plan is written once and read whole, so it is one JSON document.
create table plans (
    id uuid primary key,
    merchant_id uuid not null references accounts,
    seq bigint generated always as identity,
    created_at timestamptz not null,
    document text not null,
    bytes integer generated always as (octet_length(document)) stored
);
create unique index on plans (merchant_id, created_at, seq);

-- Leads from a variation to its plan. Only a variation with a flat rate has a short id.
create table variations (
    id uuid primary key,
    plan_id uuid not null references plans,
    merchant_id uuid not null,
    seq bigint generated always as identity,
    created_at timestamptz not null,
    short_id text unique,
    wording text
);
create unique index on variations (merchant_id, created_at, seq) where short_id is not null;
