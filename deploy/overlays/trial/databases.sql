-- For psql 15 or later. Each service gets a database that no other service can open.
\getenv plans_password PLANS_DB_PASSWORD
\getenv subscriptions_password SUBSCRIPTIONS_DB_PASSWORD
\getenv cycles_password CYCLES_DB_PASSWORD

create role plans login password :'plans_password';
create role subscriptions login password :'subscriptions_password';
create role cycles login password :'cycles_password';

create database plans owner plans;
create database subscriptions owner subscriptions;
create database cycles owner cycles;

revoke all on database plans, subscriptions, cycles from public;
