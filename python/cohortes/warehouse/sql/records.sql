-- What cohortes keeps in the file about the file.
create schema if not exists _cohortes;

create or replace table _cohortes.format (format_version integer, cohortes_version varchar);
create table if not exists _cohortes.fingerprints (fingerprints varchar);
create table if not exists _cohortes.tables (name varchar, unique_key varchar[], shape varchar);
create table if not exists _cohortes.releases (name varchar);
create table if not exists _cohortes.models (name varchar, definition varchar);

create table if not exists main.builds (
    build integer,
    started_at timestamp,
    seconds double,
    dbt_seconds double,
    data_folders varchar[],
    uses_builtin_figures boolean,
    inputs map (varchar, varchar),
    versions map (varchar, varchar),
    full_refresh_reason varchar,
    changed_inputs varchar[],
    refitted varchar[],
    rebuilt_scenarios varchar[],
    removed_scenarios varchar[],
    model_seconds map (varchar, double),
    tests_passed integer,
    kept_as varchar
);

comment on table main.builds is 'One row for each build that changed this file.';
comment on column main.builds.build is 'Number of the build, from 1.';
comment on column main.builds.started_at is 'When the build started, in UTC.';
comment on column main.builds.seconds is 'How long the build took.';
comment on column main.builds.dbt_seconds is 'The part of that time spent in dbt.';
comment on column main.builds.data_folders is 'The --data folders, lowest layer first.';
comment on column main.builds.uses_builtin_figures is
'Whether the data include the built-in summary figures, whose detail is estimated.';
comment on column main.builds.inputs is 'Fingerprint of each input table.';
comment on column main.builds.versions is 'Version of cohortes and of what it computes with.';
comment on column main.builds.full_refresh_reason is
'Why everything was rebuilt. Null for an incremental build.';
comment on column main.builds.changed_inputs is 'Input tables that differ from the build before.';
comment on column main.builds.refitted is 'Each series and year that was fitted to full detail.';
comment on column main.builds.rebuilt_scenarios is
'Scenarios whose rows were computed, with observed for the fitted history.';
comment on column main.builds.removed_scenarios is 'Scenarios whose rows were deleted.';
comment on column main.builds.model_seconds is 'Each dbt model that ran, and how long it took.';
comment on column main.builds.tests_passed is 'Number of data tests that ran and passed.';
comment on column main.builds.kept_as is 'The release that these results were kept as, if any.';
