create table orders (
    id uuid primary key,
    seq bigint generated always as identity,
    merchant_id uuid not null,
    subscription_id uuid not null,
    customer_id uuid not null,
    -- 'payment' or 'refund'. A refund has no token, billing reason or lines.
    type text not null,
    token uuid unique,
    billing_reason text,
    active_cycle_id uuid,
    settled_cycle_id uuid,
    redirect_url text,
    manual boolean not null,
    state text not null,
    held boolean not null default false,
    amount numeric not null,
    currency text not null,
    lines text not null,
    -- Counts refunds that are still in progress.
    refunded_amount numeric not null default 0,
    related_order_id uuid,
    description text,
    reference text,
    metadata text,
    -- What the merchant gave when marking it paid.
    payment_reference text,
    next_retry_at timestamptz,
    pay_by timestamptz,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    completed_at timestamptz,
    check (refunded_amount between 0 and amount)
) with (toast_tuple_target = 8160);
create index on orders (merchant_id, created_at, seq);
create index on orders (subscription_id, created_at, seq);
create index on orders (customer_id, created_at, seq);
create index on orders (merchant_id, state, created_at, seq) where state <> 'completed';
create index on orders (merchant_id, md5(reference)) where reference is not null;
create index on orders (created_at, seq) where held;

-- An attempt to move money, written before the provider is called. Its id is the idempotency key.
create table payments (
    id uuid primary key,
    seq bigint generated always as identity,
    merchant_id uuid not null,
    subscription_id uuid not null,
    order_id uuid not null,
    payment_method_id uuid not null,
    -- The card was entered for this payment, and is saved if it succeeds.
    new_card boolean not null default false,
    -- For a refund, the payment that it returns.
    refunds_id uuid,
    -- 'pending', 'completed', 'declined' or 'failed'.
    state text not null,
    decline_reason text,
    amount numeric not null,
    currency text not null,
    -- The provider's own id for it.
    reference text,
    -- Rounds of asking that left the outcome unknown.
    stalls integer not null default 0,
    -- Real time. Whoever takes the attempt up moves this on, as a lease.
    next_try_at timestamptz not null,
    created_at timestamptz not null,
    updated_at timestamptz not null
);
create index on payments (order_id);
create index on payments (merchant_id, next_try_at) where state = 'pending';
-- The last guard against charging twice.
create unique index on payments (order_id) where state in ('pending', 'completed');
