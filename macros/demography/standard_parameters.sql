{#
    Written by scripts/estimate_standard.py, from the UN's extended Coale-Demeny model life tables
    (`model`) and from countries of its World Population Prospects 2024 (`countries`).
    At each knot, the logit of the death rate is a + b z + c z^2, for z = (e0 - 80) / 10.
#}
{% macro standard_parameters() -%}
    select *, 80 as centre, 10 as scale
    from (
        values
        ('model', 'female', 0, -4.199, -1.220, -0.151),
        ('model', 'female', 1, -7.003, -1.383, -0.076),
        ('model', 'female', 10, -8.941, -1.277, -0.090),
        ('model', 'female', 20, -7.954, -1.322, -0.143),
        ('model', 'female', 40, -7.085, -1.236, -0.179),
        ('model', 'female', 60, -5.431, -1.155, -0.229),
        ('model', 'female', 80, -2.858, -0.862, -0.179),
        ('model', 'female', 100, -0.303, -0.678, -0.167),
        ('model', 'male', 0, -4.563, -1.322, -0.134),
        ('model', 'male', 1, -7.878, -1.504, -0.021),
        ('model', 'male', 10, -9.169, -1.263, -0.079),
        ('model', 'male', 20, -7.981, -1.337, -0.150),
        ('model', 'male', 40, -7.321, -1.329, -0.173),
        ('model', 'male', 60, -5.146, -1.179, -0.243),
        ('model', 'male', 80, -2.860, -0.890, -0.184),
        ('model', 'male', 100, -0.212, -0.712, -0.164),
        ('countries', 'female', 0, -5.073, -1.941, -0.288),
        ('countries', 'female', 1, -7.905, -1.893, -0.038),
        ('countries', 'female', 10, -9.054, -1.344, -0.171),
        ('countries', 'female', 20, -8.097, -1.093, -0.013),
        ('countries', 'female', 40, -6.926, -1.037, -0.107),
        ('countries', 'female', 60, -5.053, -0.960, -0.223),
        ('countries', 'female', 80, -2.876, -0.935, -0.222),
        ('countries', 'female', 100, -0.286, -0.224, -0.156),
        ('countries', 'male', 0, -5.790, -1.614, -0.063),
        ('countries', 'male', 1, -8.507, -1.089, 0.269),
        ('countries', 'male', 10, -9.632, -1.579, -0.194),
        ('countries', 'male', 20, -7.512, -0.992, -0.104),
        ('countries', 'male', 40, -6.931, -1.173, -0.135),
        ('countries', 'male', 60, -4.955, -1.262, -0.291),
        ('countries', 'male', 80, -2.905, -0.958, -0.220),
        ('countries', 'male', 100, -0.259, -0.269, -0.121)
    ) as parameters (family, sex, knot, a, b, c)
{%- endmacro %}
