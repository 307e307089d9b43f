select scenario, year, indicator, median, lower_80, upper_80, lower_95, upper_95
from {{ ref('national_simulation') }}
