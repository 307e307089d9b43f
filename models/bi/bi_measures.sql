{{ config(alias='measures') }}

-- Nothing adds up over scenarios. Stocks, and the ratios between them, do not add up over years.
{% set stock, flow = ['scenario', 'year'], ['scenario'] %}
{% set working_age = 'age between 16 and 64' %}
{% set mean_population = '(population + total_growth / 2)' %}
{% set at_working_age = 'population / (100 + total_dependency)' %}
{% set definitions = [
    ('population', stock, {
        'population': 'sum(population)',
        'mean_age': mean_weighted_by('population', 'age') ~ ' + 0.5',
        'sex_ratio': per_100_people("sex = 'male'", "sex = 'female'"),
        'share_65_plus': per_100_people('age >= 65'),
        'share_80_plus': per_100_people('age >= 80'),
        'ageing_index': per_100_people('age >= 65', 'age <= 15'),
        'young_dependency': per_100_people('age <= 15', working_age),
        'old_dependency': per_100_people('age >= 65', working_age),
        'total_dependency': per_100_people('age not between 16 and 64', working_age),
    }),
    ('events', flow, {
        'births': 'sum(births)',
        'deaths': 'sum(deaths)',
        'immigration': 'sum(immigration)',
        'emigration': 'sum(emigration)',
        'natural_growth': 'sum(newborns - deaths)',
        'net_migration': 'sum(immigration - emigration)',
        'birth_rate': quotient(1000, 'births', 'person_years'),
        'death_rate': quotient(1000, 'deaths', 'person_years'),
        'immigration_rate': quotient(1000, 'immigration', 'person_years'),
        'emigration_rate': quotient(1000, 'emigration', 'person_years'),
    }),
    ('indicators', stock, {
        'population': 'sum(population)',
        'mean_age': mean_weighted_by('population', 'mean_age'),
        'share_foreign_born': mean_weighted_by('population', 'share_foreign_born'),
        'share_65_plus': mean_weighted_by('population', 'share_65_plus'),
        'share_80_plus': mean_weighted_by('population', 'share_80_plus'),
        'young_dependency': mean_weighted_by(at_working_age, 'young_dependency'),
        'old_dependency': mean_weighted_by(at_working_age, 'old_dependency'),
        'total_dependency': mean_weighted_by(at_working_age, 'total_dependency'),
    }),
    ('indicators', flow, {
        'births': 'sum(births)',
        'deaths': 'sum(deaths)',
        'immigration': 'sum(immigration)',
        'emigration': 'sum(emigration)',
        'natural_growth': 'sum(natural_growth)',
        'net_migration': 'sum(net_migration)',
        'migratory_growth': 'sum(migratory_growth)',
        'total_growth': 'sum(total_growth)',
        'birth_rate': mean_weighted_by(mean_population, 'birth_rate'),
        'death_rate': mean_weighted_by(mean_population, 'death_rate'),
        'immigration_rate': mean_weighted_by(mean_population, 'immigration_rate'),
        'emigration_rate': mean_weighted_by(mean_population, 'emigration_rate'),
        'total_growth_rate': mean_weighted_by(mean_population, 'total_growth_rate'),
        'infant_mortality': mean_weighted_by('births', 'infant_mortality'),
    }),
] %}
{% set never_pooled = [
    'tfr', 'mean_age_childbearing', 'net_reproduction_rate', 'e0', 'e0_male', 'e0_female', 'e65', 'median_age'
] %}

with national (fact, measure, expression) as (
    values
    {% for fact, fixed, aggregates in definitions %}
        {% for measure, aggregate in aggregates.items() %}
            ('{{ fact }}', '{{ measure }}', '{{ within_one(fixed, aggregate) | replace("'", "''") }}'),
        {% endfor %}
    {% endfor %}
    {% for measure in never_pooled %}
        ('indicators', '{{ measure }}', 'case when count(*) = 1 then max({{ measure }}) end'){{ ',' if not loop.last }}
    {% endfor %}
)

select fact, measure, expression from national
union all
select 'regional_' || fact, measure, expression from national
