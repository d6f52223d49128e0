-- Customers and cards are kept after deletion, as orders and payments go on naming them.

create table customers (
    id uuid primary key,
    seq bigint generated always as identity,
    merchant_id uuid not null,
    email text,
    full_name text,
    phone text,
    date_of_birth date,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    deleted_at timestamptz
);
create index on customers (merchant_id, created_at, seq);

-- A card becomes usable when its first payment succeeds, and stops being so when it is deleted.
create table payment_methods (
    id uuid primary key,
    seq bigint generated always as identity,
    merchant_id uuid not null,
    customer_id uuid not null,
    usable boolean not null,
    saved_for text not null,
    provider text not null,
    reference text not null,
    customer_reference text,
    brand text,
    last_four text,
    expiry_month integer,
    expiry_year integer,
    created_at timestamptz not null
);
create index on payment_methods (customer_id);
