-- A copy of what plan-service sells, a row for each variation.
create table offers (
    variation_id uuid primary key,
    merchant_id uuid not null,
    plan_version bigint not null,
    active boolean not null,
    record text not null
);

-- The document is the subscription; the other columns repeat parts of it for queries.
create table subscriptions (
    id uuid primary key,
    seq bigint generated always as identity,
    merchant_id uuid not null,
    customer_id uuid not null,
    currency text not null,
    created_at timestamptz not null,
    state text not null,
    plan_id uuid not null,
    variation_id uuid not null,
    current_cycle_id uuid not null,
    external_reference text,
    payment_method_id uuid,
    -- Something may still be charged.
    live boolean not null,
    revision bigint not null,
    ended_at timestamptz,
    -- The next thing due, whichever service keeps its time.
    awaits_at timestamptz,
    -- The same, when it is this service's timer that must fire.
    due_at timestamptz,
    wake_at timestamptz,
    document text not null
) with (toast_tuple_target = 8160);
create index on subscriptions (merchant_id, created_at, seq);
create index on subscriptions (merchant_id, state, created_at, seq);
create index on subscriptions (customer_id, created_at, seq);
create index on subscriptions (merchant_id, md5(external_reference)) where external_reference is not null;
create index on subscriptions (merchant_id, awaits_at) where awaits_at is not null;
create index on subscriptions (merchant_id, due_at) where due_at is not null;
create index on subscriptions (wake_at) include (merchant_id) where wake_at is not null;

-- Every cycle as it was decided. The document holds only those that billing has not done with.
create table periods (
    subscription_id uuid not null,
    number integer not null,
    id uuid not null,
    merchant_id uuid not null,
    previous_id uuid,
    variation_id uuid not null,
    -- None in a trial.
    phase_id uuid,
    cycle_duration text,
    fee numeric not null,
    currency text not null,
    start_date timestamptz,
    end_date timestamptz,
    usage_cutoff_date timestamptz,
    order_id uuid,
    post_billing_order_id uuid,
    -- The schedule revision that last changed it.
    revision bigint not null,
    primary key (subscription_id, number)
) with (fillfactor = 80);
