-- Tries at an order's checkout since counting began, in real time.
create table checkout_tries (
    order_id uuid primary key,
    tries integer not null,
    since timestamptz not null
);

-- Stripe Checkout Sessions that may yet be completed, or may hold an authorisation. A row goes in the transaction
-- that turns its session into a payment, or once nothing is left of the session at Stripe.
create table stripe_sessions (
    id text primary key,
    merchant_id uuid not null,
    order_id uuid not null,
    -- It can never become a payment, so whatever it holds is to be released.
    unwanted boolean not null default false,
    -- Real time, as is check_at, which whoever polls the session moves on.
    created_at timestamptz not null default now(),
    check_at timestamptz not null
);
create index on stripe_sessions (order_id);
