locale: es-ES

numbers:
  separators: ",."  # decimal, then thousands
  percent: "{value}\_%"
  units: "{value}"
  units_of_people: "{value} habitantes"
  millions: "{value}\_millones"
  millions_of_people: "{value}\_millones de habitantes"

scales:
  units: "{unit}"
  thousands: "{unit}, en miles"
  millions: "{unit}, en millones"

opening:
  title: "{nation}: proyección de población {base_year}–{horizon}"
  kicker: "Proyección de población {base_year}–{horizon} · escenario «{scenario}»"
  population: "Población en {year}"
  peak: Año del máximo
  peak_later: "{year} o después"
  still_growing: Máxima en el último año proyectado
  older: "Con 65 y más años en {year}"
  against: "{value} en {year}"
  migration: "Saldo migratorio, {base_year}–{last_year}"
  natural: "Saldo vegetativo: {value}"
  builtin: >-
    Estos resultados se basan en los datos incorporados: cifras resumen redondeadas del INE, Eurostat,
    la Human Mortality Database y la Human Fertility Database. El detalle por edad, lugar de nacimiento
    y provincia es estimado y no debe citarse como oficial.
  sources: "Parte de la población a 1 de enero de {year}. Tablas de origen utilizadas: {count}."
  folders: "Carpetas de datos: {folders}."
  see_quality: Ver las fuentes.
  no_script: Los gráficos necesitan JavaScript, que está desactivado en este visor.
  method: >-
    Una proyección muestra lo que se sigue de sus hipótesis. Las poblaciones se refieren al 1 de enero;
    los flujos y las tasas, al año natural, por lo que terminan un año antes.
  built: "Calculado por el método de los componentes con cohortes {version} el {date}."
  see_warnings: Ver todos los avisos.

sections:
  population: Población
  ageing: Envejecimiento
  growth: Crecimiento
  fertility: Fecundidad
  mortality: Mortalidad
  migration: Migraciones
  regions: Territorios
  hypotheses: Hipótesis
  accuracy: Precisión
  quality: Calidad de los datos
  editions: Qué cambia
  published: Otras proyecciones

findings:
  headline: "{nation} tendría {people} en {horizon}"
  grows: "La población crece un {change} respecto a {base_year}, cuando era de {start}."
  shrinks: "La población disminuye un {change} respecto a {base_year}, cuando era de {start}."
  peak: "Alcanza su máximo, {people}, en {year}."
  plateau: "Alcanza su máximo en {year}, y termina a menos de un 1\_% de él."
  peak_at_start: No vuelve a ser tan numerosa como al principio.
  peak_at_end: Su mayor valor es el del final de la proyección.
  drivers: "En esos años {natural}, y {migration}."
  more_births: "los nacimientos superan a las defunciones en {people}"
  more_deaths: "las defunciones superan a los nacimientos en {people}"
  gain: "la migración aporta {people}"
  loss: "la migración resta {people}"
  no_migration: el saldo migratorio es nulo
  span_interval: "Intervalo del 80\_%: de {low} a {high}"
  span_scenarios: "Escenarios: de {low} a {high}"
  span_none: Este escenario no tiene intervalo
  interval: "En el 80\_% de los futuros simulados, la población de {horizon} queda entre {low} y
    {high}; en el 95\_%, entre {lowest} y {highest}."
  interval_caveat: >-
    Estos intervalos suponen que las hipótesis aciertan en promedio, así que la incertidumbre real es
    mayor.
  scenario_range: "Los {count} escenarios terminan entre {low} («{lowest}») y {high} («{highest}»)."
  ageing: >-
    La edad mediana pasa de {median_age_start} años en {base_year} a {median_age_end} en {horizon}. Por
    cada 100 personas de 16 a 64 años hay entonces {old_dependency_end} de 65 y más, frente a
    {old_dependency_start} al principio.
  deficit: >-
    Hay más defunciones que nacimientos en todos los años proyectados, de modo que cualquier
    crecimiento se debe a la migración.
  deficits: "Hay más defunciones que nacimientos en {years}."
  no_deficit: En ningún año proyectado hay más defunciones que nacimientos.
  fertility: >-
    El número medio de hijos por mujer pasa de {tfr_start} en {base_year} a {tfr_end} en {last_year}, y
    la edad media a la maternidad, de {mean_age_childbearing_start} a {mean_age_childbearing_end} años.
  mortality: >-
    Entre {base_year} y {last_year}, la esperanza de vida al nacimiento pasa de {e0_female_start} a
    {e0_female_end} años en las mujeres, y de {e0_male_start} a {e0_male_end} en los hombres.
  migration: "El saldo migratorio pasa de {start} en {base_year} a {end} en {last_year}."
  foreign_born: "La población nacida en el extranjero es el {share_foreign_born_start}\_% del total al
    principio, y el {share_foreign_born_end}\_% en {horizon}."
  regions: >-
    Entre {start} y {end} la población crece en {growing} de los {count} territorios, en el escenario
    «{regional_scenario}». La variación va del {low} ({lowest}) al {high} ({highest}).
  hypotheses: >-
    El escenario «{scenario}» se apoya en lo siguiente.
  accuracy: >-
    Los escenarios que parten del pasado pueden contrastarse con lo ocurrido: {ahead}, su población
    total se desvió un {mean} de media, y un {worst} en el peor caso.
  year_ahead: a un año vista
  years_ahead: "a {years} años vista"
  quality: >-
    La serie histórica se ajusta a todas las tablas de origen a la vez. No siempre concuerdan: el ajuste
    no se aparta de ninguna más de un {misfit}, y la mayor diferencia es con {source}.
  quality_exact: "La serie histórica se ajusta a todas las tablas de origen a la vez, y no se aparta de
    ninguna más de un 0,01\_%."
  range_by_start: >-
    Los {count} escenarios que parten de {start} terminan entre {low} («{lowest}») y {high} («{highest}»)
    en {end}.
  above: "En {year} tiene {gap} más que «{previous}», que partía de {start} y daba {old}."
  below: "En {year} tiene {gap} menos que «{previous}», que partía de {start} y daba {old}."
  same: "En {year} coincide con «{previous}», que partía de {start} y daba {old}."
  revision_causes: >-
    La diferencia se compone de la población de {base_year} ({start}) y, desde entonces, de
    {births}, {deaths} y {migration}.
  births_add: "más nacimientos ({people})"
  births_take: "menos nacimientos ({people})"
  deaths_add: "menos defunciones ({people})"
  deaths_take: "más defunciones ({people})"
  migration_add: "un saldo migratorio mayor ({people})"
  migration_take: "un saldo migratorio menor ({people})"
  published: >-
    De las últimas proyecciones publicadas por otros, las que dan cifra para {year} van de {low} ({lowest}) a {high}
    ({highest}). Este escenario da {own}.
  published_one: "Para {year}, {lowest} da {low}, y este escenario, {own}."

indicators:
  population: Población
  change: "Variación de población desde {year}"
  births: Nacimientos
  deaths: Defunciones
  immigration: Inmigración
  emigration: Emigración
  net_migration: Saldo migratorio
  natural_growth: Saldo vegetativo
  total_growth: Crecimiento total
  natural_growth_rate: Crecimiento vegetativo
  migratory_growth_rate: Crecimiento migratorio
  tfr: Indicador coyuntural de fecundidad
  mean_age_childbearing: Edad media a la maternidad
  e0_female: Esperanza de vida, mujeres
  e0_male: Esperanza de vida, hombres
  e65_female: Esperanza de vida a los 65, mujeres
  e65_male: Esperanza de vida a los 65, hombres
  median_age: Edad mediana
  share_65_plus: Con 65 y más años
  share_80_plus: Con 80 y más años
  share_foreign_born: Nacidos en el extranjero
  ageing_index: Índice de envejecimiento
  young_dependency: Dependencia de menores
  old_dependency: Dependencia de mayores
  total_dependency: Dependencia total

units:
  people: Personas a 1 de enero
  people_a_year: Personas al año
  people_by_age: Personas de cada edad
  people_by_age_group: Personas de cada grupo quinquenal
  children: Hijos por mujer
  years: Años
  percent: Porcentaje de la población
  percent_change: Porcentaje
  per_1000: Por 1.000 habitantes
  per_100_young: Personas de 65 y más años por cada 100 de 0 a 15
  per_100_working: Por cada 100 personas de 16 a 64 años

charts:
  scenarios: "{indicator}: serie observada y escenarios"
  published: "{indicator}: comparación con proyecciones publicadas"
  older: La población mayor
  dependency: "Dependencia: menores de 16 años y mayores de 64"
  components: Componentes del crecimiento
  natural: Nacimientos y defunciones
  tfr: Indicador coyuntural de fecundidad
  curves: "Fecundidad por edad: {mothers}"
  curves_unit: Nacimientos por 1.000 mujeres
  mothers_age: Edad de la madre
  e0: Esperanza de vida al nacimiento
  e65: Esperanza de vida a los 65 años
  migrants: Migraciones exteriores
  foreign_born: La población nacida en el extranjero
  pyramid: "Población por edad y sexo en {year} ({scenario})"
  pyramid_hover: "{group}<br>Edad {age}: {people}"
  age: Edad
  map: "{year}: {indicator}"
  boundaries: "Límites redibujados a partir de: {credit}."
  region_pyramid: "{region}: población en {year}"
  flows: "{region}: principales flujos migratorios en {year}"
  flows_unit: Personas, según su procedencia o destino
  arrivals: Entradas
  departures: Salidas
  abroad: Extranjero
  errors: "{indicator}: error de cada escenario"
  errors_unit: Proyectado menos observado, en porcentaje. Color según el escenario de origen
  mean_errors: "{indicator}: error absoluto medio"
  mean_errors_unit: Porcentaje. Cada línea promedia un escenario y los que derivan de él
  observed: Serie observada
  projected: Proyección
  interval: "Intervalo del {level}\_%"
  range: "de {low} a {high}"
  scenario: "escenario «{scenario}»"
  estimated: detalle estimado a partir de cifras resumen
  bands: "Las bandas son intervalos del 80\_%"
  editions: "{indicator}: ahora y antes"
  past: Proyecciones anteriores frente a lo observado
  past_note: El anillo marca la primera cifra de cada una, y los puntos, los años publicados
  qx: "Probabilidad de morir por edad: {sex}"
  qx_unit: Defunciones en un año por cada 1.000 que cumplen la edad (qx). Escala logarítmica
  calendar_immigration: Calendario de la inmigración
  calendar_immigration_unit: Porcentaje de los inmigrantes de cada grupo
  calendar_emigration: Calendario de la emigración
  calendar_emigration_unit: Tasa de cada edad, en porcentaje de la suma de las tasas del grupo
  age_reached: Edad alcanzada en el año
  net_migration: Saldo migratorio
  estimate: Estimación
  gross_estimated: >-
    Los datos no dan a la vez las entradas y las salidas, así que solo se dibuja su diferencia. Los dos
    flujos del almacén de datos, y sus edades, son estimaciones.

controls:
  indicator: Indicador
  year: Año
  play: Recorrer los años
  overlay: Comparar con
  nothing: Nada
  other_scenario: Otro escenario, mismo año
  other_year: Otro año
  mothers: Madres
  save: Guardar como
  choose_on_map: Elija un territorio en el mapa o en la tabla para verlo debajo.
  choose_in_table: Elija un territorio en la tabla para verlo debajo.
  editions: Ediciones
  latest_editions: La última de cada organismo
  all_editions: Todas

tables:
  scenarios: Dónde termina cada escenario
  scenario: Escenario
  period: Periodo
  population: Población
  change: Variación
  peak: Año del máximo
  older: 65 y más años
  tfr: Hijos por mujer
  regions: "Los territorios en {year}"
  region: Territorio
  parameter: Parámetro
  group: Grupo
  values: Valores
  source: Fuente
  assumed: Incluye cifras supuestas, no publicadas
  no_hypotheses: No tiene hipótesis propias.
  settings: "Ajustes:"
  differs: "Qué cambia «{scenario}» respecto a «{parent}»"
  outturns: Población en el último año que puede contrastarse
  error: Error
  misplaced: Error por edades
  years_ahead: Años proyectados
  year: Año
  projected: Proyectada
  observed: Observada
  outturns_note: >-
    El error por edades suma los errores por sexo y edad simple sin su signo, para que no se compensen.
  sources: Tablas de origen
  series: Serie
  years: Años
  misfit: Desajuste máximo
  warnings: Avisos
  notes: "Qué se ha estimado y qué alternativas se han usado ({count})"
  editions: "«{scenario}» y, en gris, su diferencia con «{previous}»"
  projection: Proyección
  past_note: Parte del error no es un fallo si un censo posterior revisó la población de partida.
  outlined: "{shown} de {count} cifras"
  schedule: "Por edad, para {years}"
  region_count: "{count} territorios"
  interpolated: Los años entre dos cifras se interpolan.

people:
  male: Hombres
  female: Mujeres
  all_all: Toda la población
  all_native: Nacidos en el país
  all_foreign: Nacidos en el extranjero
  male_all: Hombres
  male_native: Hombres nacidos en el país
  male_foreign: Hombres nacidos fuera
  female_all: Mujeres
  female_native: Mujeres nacidas en el país
  female_foreign: Mujeres nacidas fuera

mothers:
  all: Todas las mujeres
  native: Nacidas en el país
  foreign: Nacidas en el extranjero

operations:
  set: ""
  add: "Sumar:"
  multiply: "Multiplicar por:"
  shock: "Solo ese año:"

parameters:
  tfr: Hijos por mujer
  mean_age_childbearing: Edad media a la maternidad
  native_share_of_births: Proporción de hijos de madre extranjera contados como nativos
  life_expectancy: Esperanza de vida al nacimiento
  immigration: Inmigraciones al año
  immigration_male_share: Proporción de hombres en la inmigración
  emigration: Emigraciones al año
  net_migration: Saldo migratorio anual
  emigration_index: Índice sintético de emigración
  emigration_male_share: Proporción de hombres en la emigración
  male_share_of_births: Proporción de niños en los nacimientos
  net_internal_migration: Saldo migratorio interior anual

series:
  population: Población
  births: Nacimientos
  fertility_rates: Tasas de fecundidad
  deaths: Defunciones
  life_tables: Tablas de mortalidad
  life_expectancy: Esperanza de vida
  immigration: Inmigración
  emigration: Emigración
  net_migration: Saldo migratorio
  internal_migration: Migraciones interiores
  origin_population: Población de las zonas de origen
  origin_immigration: Inmigración por origen
  tfr: Indicador coyuntural de fecundidad
  growth: Crecimiento
  sex_ratio: Razón de sexos
  old_ages: Edades avanzadas
  centenarians: Centenarios
  trajectories: Trayectorias
  naturalisation: Nacionalizaciones

methods:
  scheduled: Cifras dadas por edad.
  level_stated: Las hipótesis fijan o modifican el nivel.
  fertility_constant: Parte de las últimas tasas observadas por edad, sin tendencia (constant).
  fertility_beta: Una curva beta lleva las tasas a la edad media de las hipótesis (beta).
  fertility_log_trend: La tasa de cada edad sigue su tendencia pasada, que se frena con el tiempo (log_trend).
  fertility_anchored_log_trend: >-
    La tasa de cada edad parte de su último valor y sigue su tendencia pasada, que se frena con el
    tiempo (anchored_log_trend).
  fertility_replacement: Las últimas tasas observadas, reescaladas al nivel de reemplazo (replacement).
  fertility_pooled: La fecundidad evoluciona como lo ha hecho en otros países con el mismo nivel (pooled).
  mortality_constant: Parte de la última tabla de mortalidad, sin tendencia (constant).
  mortality_log_linear: El riesgo de morir de cada edad sigue cambiando a su ritmo pasado (log_linear).
  mortality_pooled: La esperanza de vida sube como lo ha hecho en otros países con el mismo nivel (pooled).
  ages_model_table: "La última tabla de mortalidad se mezcla con una tabla tipo de la familia {family} (model_table)."
  ages_standard: El riesgo de morir de cada edad baja según una pauta estándar de descenso.
  ages_scaled: Los riesgos de morir de la última tabla se reescalan por igual en todas las edades.
  mortality_smoothed: Hay pocas defunciones, así que se agregan y suavizan varios años.
  migration_pooled: El saldo migratorio vuelve hacia una tasa de largo plazo, como en otros países (pooled).
  immigration_observed: La inmigración parte de su última cifra (flows).
  immigration_origin_rates: La inmigración es una tasa sobre la población de cada zona de origen (origin_rates).
  immigration_scheduled: La inmigración viene dada por edad.
  emigration_observed: La emigración parte de sus últimas tasas por edad.
  emigration_scheduled: La emigración viene dada por edad.
  bottom_up: Los demás territorios conservan sus tasas, y el total nacional es su suma (bottom_up).
  top_down: El total nacional conserva sus cifras, y los demás territorios se ajustan (top_down).

components:
  fertility_rate: Tasas de fecundidad
  death_rate: Tasas de mortalidad
  qx: Probabilidades de morir
  immigration: Inmigraciones al año
  emigration: Emigraciones al año
  emigration_rate: Tasas de emigración
  net_migration: Saldo migratorio anual
  naturalisation_rate: Tasas de nacionalización

nationalities:
  findings.foreign_born: "La población extranjera es el {share_foreign_born_start}\_% del total al
    principio, y el {share_foreign_born_end}\_% en {horizon}."
  indicators.share_foreign_born: Extranjeros
  charts.foreign_born: La población extranjera
  people.all_native: Nacionales
  people.all_foreign: Extranjeros
  people.male_native: Hombres nacionales
  people.male_foreign: Hombres extranjeros
  people.female_native: Mujeres nacionales
  people.female_foreign: Mujeres extranjeras
  mothers.native: Nacionales
  mothers.foreign: Extranjeras

# Translations of the built-in dataset's own words, which are in English.
descriptions:
  What the country's past and other countries' experience lead one to expect: Lo que cabe esperar del pasado del país y de la experiencia de otros
  The hypotheses of INE's 2026 edition: Las hipótesis de la edición de 2026 del INE
  The hypotheses of INE's 2024 edition: Las hipótesis de la edición de 2024 del INE
  TFR higher by 0.25 in 2038 and by 0.40 in 2073: 0,25 hijos más por mujer en 2038 y 0,40 más en 2073
  TFR lower by 0.25 in 2038 and by 0.40 in 2073: 0,25 hijos menos por mujer en 2038 y 0,40 menos en 2073
  10% more immigrants and 10% fewer emigrants from 2038: Un 10 % más de inmigración y un 10 % menos de emigración desde 2038
  10% fewer immigrants and 10% more emigrants from 2038: Un 10 % menos de inmigración y un 10 % más de emigración desde 2038
  Nobody enters or leaves the country: Nadie entra en el país ni sale de él
  High fertility and high net migration: Fecundidad y saldo migratorio altos
  Low fertility and low net migration: Fecundidad y saldo migratorio bajos
  INE 2024; split by birthplace calibrated to its published totals: INE 2024; reparto por lugar de nacimiento calibrado con sus totales
  Calibrated to the range of INE 2024: Calibrado con el rango del INE 2024
