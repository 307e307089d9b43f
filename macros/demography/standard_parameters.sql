{#
    Written by scripts/estimate_standard.py from the UN's extended Coale-Demeny model life tables.
    At each knot, the logit of the death rate is a + b z + c z^2, for z = (e0 - 80) / 10.
#}
{% macro standard_parameters() -%}
    select *, 80 as centre, 10 as scale
    from (
        values
        ('female', 0, -4.199, -1.220, -0.151),
        ('female', 1, -7.003, -1.383, -0.076),
        ('female', 10, -8.941, -1.277, -0.090),
        ('female', 20, -7.954, -1.322, -0.143),
        ('female', 40, -7.085, -1.236, -0.179),
        ('female', 60, -5.431, -1.155, -0.229),
        ('female', 80, -2.858, -0.862, -0.179),
        ('female', 100, -0.303, -0.678, -0.167),
        ('male', 0, -4.563, -1.322, -0.134),
        ('male', 1, -7.878, -1.504, -0.021),
        ('male', 10, -9.169, -1.263, -0.079),
        ('male', 20, -7.981, -1.337, -0.150),
        ('male', 40, -7.321, -1.329, -0.173),
        ('male', 60, -5.146, -1.179, -0.243),
        ('male', 80, -2.860, -0.890, -0.184),
        ('male', 100, -0.212, -0.712, -0.164)
    ) as parameters (sex, knot, a, b, c)
{%- endmacro %}
