-- What each subscription now adds to monthly recurring revenue, in minor units.
create table recurring_fees (
    subscription_id uuid primary key,
    amount numeric not null
);

-- Running totals, so that a report reads a few rows however many orders there are. Each connection adds to rows of its
-- own, so no two transactions ever wait for each other here.
create table monthly_totals (
    merchant_id uuid not null,
    currency text not null,
    month timestamptz not null,
    writer integer not null default pg_backend_pid(),
    recurring_change numeric not null default 0,
    collected numeric not null default 0,
    refunded numeric not null default 0,
    primary key (merchant_id, currency, month, writer)
) with (fillfactor = 50);

alter table subscriptions add column cancels_at_cycle_end boolean not null
    generated always as (strpos(document, '"scheduled_action":{"type":"cancel"') > 0) stored;
create index on subscriptions (merchant_id, created_at, seq) where cancels_at_cycle_end;
create index on subscriptions (merchant_id, plan_id, created_at, seq);
