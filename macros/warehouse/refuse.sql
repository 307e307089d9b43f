{# Stop the build with a message for the user. `arguments` fill the {} of `message`. #}
{% macro refuse(message, arguments) -%}
    error(format('[refused]{{ message.split() | join(' ') | replace("'", "''") }}[/refused]', {{ arguments }}))
{%- endmacro %}
