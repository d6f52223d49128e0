create extension if not exists pg_trgm;

-- The email and name in lower case. The service writes it, as lower() depends on the database's locale.
alter table customers add column search_text text;
create index on customers using gin (search_text gin_trgm_ops);
