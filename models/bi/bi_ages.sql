{{ config(alias='ages') }}

-- Labels have two digits, so that all but 100+ sort as text.
with ages as (
    select age::integer as age from range(101) as ages (age)
)

select
    age,
    {% for name, width in [('five', 5), ('ten', 10)] %}
        age - age % {{ width }} as {{ name }}_year_start,
        case
            when age = 100 then '100+'
            else printf('%02d-%02d', {{ name }}_year_start, {{ name }}_year_start + {{ width - 1 }})
        end as {{ name }}_year_band,
    {% endfor %}
    case when age < 16 then '0-15' when age < 65 then '16-64' else '65+' end as broad_band,
    case when age < 15 then '0-14' when age < 65 then '15-64' else '65+' end as broad_band_eurostat
from ages
