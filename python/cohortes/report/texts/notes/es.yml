# The notes of `data_quality` in Spanish. Each key is one sentence as a model writes it, with {} for
# its blanks. In a translation, {0} is the first blank as it stands, and {0:words} is that blank
# looked up under `phrases`. A sentence that a release has written stays here, for its warehouses.
sentences:
  # The published tables
  The fit is {}% away from table {} of {}, cell by cell ({} fitted, {} published).:
    El ajuste se aparta un {0} % de la tabla {1} de {2}, celda a celda ({3} ajustados, {4} publicados).
  "Table {} of {} was not used: that year has no regions to fit it to.":
    "La tabla {0} de {1} no se ha usado: ese año no tiene territorios a los que ajustarla."
  "Estimated, since no table of {} in {} has it: {}.":
    "Se ha estimado, por no figurar en ninguna tabla de {0:words} de {1}: {2:words}."
  The rows of {} in {} leave some cells out, and {} people were estimated for them.:
    Las filas de {0:words} de {1} omiten algunas celdas, para las que se han estimado {2} personas.
  "An absent row is unknown: add the missing rows, with 0 where there is nobody.":
    "Una fila ausente es un dato desconocido: añada las que faltan, con 0 donde no haya nadie."
  "Tables {} and {} of {} differ by over 2% in {} of the areas, most in {}: {} against {}.":
    "Las tablas {0} y {1} de {2} difieren más de un 2 % en {3} de los territorios, sobre todo en {4}: {5} frente a {6}."
  The second holds.: Prevalece la segunda.
  To prefer the first, give it the higher rank in sources.csv.:
    Para preferir la primera, dele un rango mayor en sources.csv.
  The series ends in {}, which stands in for {}.:
    La serie termina en {0}, que hace las veces de {1}.
  "Table {} was not used in {} of its years, from {} to {}: they have no regions to fit it to.":
    "La tabla {0} no se ha usado en {1} de sus años, entre {2} y {3}: no tienen territorios a los que ajustarla."

  # Estimated flows
  The {} of {} is an estimate, from the net migration.:
    La {0:words} de {1} es una estimación, a partir del saldo migratorio.
  No table has the net migration of {}, so it is derived from stocks, births and deaths.:
    Ninguna tabla da el saldo migratorio de {0}, así que se deduce de las poblaciones, los nacimientos y las defunciones.
  Errors in those count as migrants.: Los errores de esas cifras se cuentan como migrantes.
  The moves between regions of {} are an estimate in which no region gains or loses.:
    Las migraciones interiores de {0} son una estimación en la que ningún territorio gana ni pierde.
  Add internal_migration, net_migration by region, or an earlier population by region.:
    Añada internal_migration, net_migration por territorio o una población anterior por territorio.
  The moves between regions of {} are an estimate, from each region's net migration, which is taken to include them.:
    Las migraciones interiores de {0} son una estimación, a partir del saldo de cada territorio, que se supone que las incluye.
  The moves between regions of {} are an estimate, from successive stocks by region.:
    Las migraciones interiores de {0} son una estimación, a partir de poblaciones sucesivas por territorio.
  The regions' {} of {} is an estimate, from their net migration, which is taken to be with other countries only.:
    La {0:words} de los territorios en {1} es una estimación, a partir de su saldo migratorio, que se supone solo exterior.
  "The deaths of {} are an estimate: every region takes the nation's life table.":
    "Las defunciones de {0} son una estimación: cada territorio toma la tabla de mortalidad nacional."
  No table has {} by region, so the regions take the nation's rates of {}.:
    No hay tablas de {0:words} por territorio, así que los territorios toman las tasas nacionales de {1}.
  Where no table gives them, the ages of the net migrants of {} follow the change in each cohort.:
    Si ninguna tabla las da, las edades del saldo migratorio de {0} siguen la variación de cada generación.
  Where no table gives them, the ages of the net migrants of {} follow a model schedule.:
    Si ninguna tabla las da, las edades del saldo migratorio de {0} siguen un calendario tipo.
  The net migration of {} leaves no room for any {} beside the published opposite flow, so it is taken as zero.:
    El saldo migratorio de {0} no deja margen para ninguna {1:words} junto al flujo opuesto publicado, así que se toma como cero.
  Check that both cover the same people.:
    Compruebe que ambos se refieren a las mismas personas.
  The stocks imply that {} people shifted between regions in {}, against {} in a usual year.:
    De las poblaciones se deduce que {0} personas cambiaron de territorio en {1}, frente a {2} en un año normal.
  If that is a revision after a census, leave the year out with the setting migration_years.:
    Si se trata de una revisión censal, excluya ese año con el ajuste migration_years.
  "Table {} has no effect in {} of its years, from {} to {}: both flows are published, or it leaves some regions out.":
    "La tabla {0} no tiene efecto en {1} de sus años, entre {2} y {3}: ambos flujos están publicados, o le faltan territorios."
  No table of net_migration in {} covers every sex, birthplace and age, so the rest is estimated.:
    Ninguna tabla de net_migration de {0} abarca todos los sexos, lugares de nacimiento y edades, así que el resto se estima.
  "An absent row is unknown: add the missing rows, with 0 where there is none.":
    "Una fila ausente es un dato desconocido: añada las que faltan, con 0 donde el saldo sea nulo."

  # Mortality
  The life table gives a {} life expectancy of {} where life_expectancy has {}, the widest such gap.:
    "La tabla de mortalidad da a {0:words} una esperanza de vida de {1}, frente a {2} en life_expectancy: es la mayor de estas diferencias."
  The life table holds.: Prevalece la tabla de mortalidad.
  Deaths and population give a {} life expectancy of {} where life_expectancy has {}, the widest such gap.:
    "Las defunciones y la población dan a {0:words} una esperanza de vida de {1}, frente a {2} en life_expectancy: es la mayor de estas diferencias."
  Death rates are scaled to the published figures.:
    Las tasas de mortalidad se reescalan a las cifras publicadas.
  No table tells the ages from {} apart, so their death rates follow Kannisto's law.:
    Ninguna tabla distingue las edades a partir de los {0} años, así que su mortalidad sigue la ley de Kannisto.
  In {} years deaths are too few for a rate at every age, so the life table leans on {}.:
    En {0} de los años hay muy pocas defunciones para dar una tasa a cada edad, así que la tabla de mortalidad se apoya en {1:words}.
  No hypothesis on {} life expectancy, so mortality follows its log-linear trend.:
    No hay hipótesis sobre la esperanza de vida de {0:words}, así que la mortalidad sigue su tendencia log-lineal.
  "The {} start table has its hazards scaled, not mixed with a model table: {}.":
    "En la tabla de partida de {0:words} se reescalan los riesgos, sin mezclarla con una tabla tipo: {1:words}."
  "The {} start table has its hazards scaled, not mixed with a model table: it gains under 2 years.":
    "En la tabla de partida de {0:words} se reescalan los riesgos, sin mezclarla con una tabla tipo: gana menos de 2 años."
  No model life tables bracket the final {} life expectancy, so each age falls as in the built-in standard.:
    No hay tablas tipo que abarquen la esperanza de vida final de {0:words}, así que la mortalidad de cada edad baja como en el estándar incorporado.
  With so few {} deaths, {}% of the start table and of its trend rests on the whole window, pooled and smoothed.:
    Con tan pocas defunciones entre {0:words}, el {1} % de la tabla de partida y de su tendencia procede de todo el periodo de referencia, agregado y suavizado.
  A decline that these deaths cannot show needs a life_expectancy hypothesis.:
    Un descenso que estas defunciones no pueden mostrar requiere una hipótesis sobre life_expectancy.
  The {} life expectancy starts from {}, that of the last years smoothed, not from the {} of {}.:
    La esperanza de vida de {0:words} parte de {1}, la de los últimos años suavizados, y no de los {2} de {3}.
  No logistic through the {} history meets the hypothesis, so life expectancy runs linearly.:
    Ninguna logística ajustada a la serie de {0:words} cumple la hipótesis, así que la esperanza de vida evoluciona linealmente.
  The trend of mortality rises, or falls too fast to last, and is held within limits from this year.:
    La tendencia de la mortalidad sube, o baja demasiado deprisa para durar, y se acota a partir de este año.
  List unusual years in excluded_mortality_years, lengthen mortality_window, or set life_expectancy.:
    Indique los años atípicos en excluded_mortality_years, alargue mortality_window o fije life_expectancy.
  life_expectancy has rows with no effect ({}).:
    life_expectancy tiene filas sin efecto ({0}).
  "Only that at birth counts, for all birthplaces together: in an area and year with deaths, or for each sex of the nation.":
    "Solo cuenta la esperanza de vida al nacimiento, sin distinguir el lugar de nacimiento: en un territorio y año con defunciones, o para cada sexo en el total nacional."

  # Fertility and migration
  Births are few, so up to {}% of the fertility rates rests on the whole window, pooled and smoothed.:
    Hay pocos nacimientos, así que hasta el {0} % de las tasas de fecundidad procede de todo el periodo de referencia, agregado y suavizado.
  Migrants are few, so up to {}% of their age pattern is a model's.:
    Hay pocos migrantes, así que hasta el {0} % de su calendario procede de un modelo.

  # Hypotheses
  The smoothed total leaves its broken line by up to {}%.:
    El total suavizado se aparta de su línea quebrada hasta un {0} %.
  Put smoothing_nodes closer together near both ends.:
    Acerque entre sí los smoothing_nodes en ambos extremos.
  The hypothesis on {} in {} is not met, because that year is not among the smoothing_nodes.:
    La hipótesis sobre {0} en {1} no se cumple, porque ese año no está entre los smoothing_nodes.
  Give it as a shock, or set smoothing_nodes to none.:
    Indíquela como shock, o ponga smoothing_nodes en none.
  The inherited hypotheses on {} end in {}, before the new base year, so they no longer apply.:
    Las hipótesis heredadas sobre {0} terminan en {1}, antes del nuevo año de partida, así que ya no se aplican.
  To keep them, set them again in this scenario.:
    Para conservarlas, vuelva a fijarlas en este escenario.
  Past its one hypothesis, {} life expectancy follows the logistic on to {}.:
    Tras su única hipótesis, la esperanza de vida de {0:words} sigue la logística hasta {1}.
  Add a hypothesis for a late year to hold it.:
    Añada una hipótesis para un año lejano si quiere contenerla.
  The hypothesis on {} is {} people.: La hipótesis sobre {0} es de {1} personas.
  If that is meant as a factor, write multiply under operation.:
    Si se quería dar un factor, escriba multiply en la columna operation.
  The hypotheses take {} to {}, far from the last observed {}.:
    Las hipótesis llevan {0} a {1}, lejos del último valor observado, {2}.
  Check their unit and their operation.: Revise su unidad y su operación.
  Net migration is above immigration from {}, so immigration is raised to meet it and nobody emigrates.:
    El saldo migratorio supera a la inmigración desde {0}, así que esta se eleva hasta igualarlo y nadie emigra.
  Give a hypothesis on immigration that leaves room for emigrants.:
    Indique una hipótesis de inmigración que deje margen para la emigración.
  People cannot be added to rates, so emigration starts from the mean number of the migration window.:
    No se pueden sumar personas a tasas, así que la emigración parte de la cifra media del periodo de referencia.
  The migration window has no {} to take ages from, so they follow a model schedule.:
    En el periodo de referencia no hay {0:words} de la que tomar las edades, así que siguen un calendario tipo.
  Add a year that has some, or give a schedule.:
    Añada un año que la tenga, o indique las cifras por edad en schedules.csv.
  From {}, some cohorts have fewer people than are to leave them, so {} emigrants in all are taken from other ages or groups.:
    Desde {0}, algunas generaciones tienen menos personas de las que deberían salir, así que {1} emigrantes en total se toman de otras edades o grupos.
  No births are on record, so boys are taken to be {}% of them.:
    No constan nacimientos, así que se supone que el {0} % son niños.
  To choose, give a hypothesis on male_share_of_births.:
    Para elegir otro valor, indique una hipótesis sobre male_share_of_births.
  It is national only, so the regional tables have no rows for it.:
    Es solo nacional, así que las tablas territoriales no tienen filas suyas.
  For regions, give it a regional_horizon, or set inherit_regional_horizon to true in it or in an ancestor.:
    Para tener territorios, dele un regional_horizon, o ponga inherit_regional_horizon en true en él o en un escenario del que derive.

  # Regions
  From {} the regions' rates need a factor of up to {} to add up to the nation's {}.:
    Desde {0}, las tasas de los territorios necesitan un factor de hasta {1} para sumar el total nacional de {2:words}.
  See consistency_factors, and check that the regional and national figures agree.:
    Consulte consistency_factors y compruebe que las cifras territoriales concuerdan con las nacionales.
  "No births to {} women in the last year: they take the nation's age pattern and their own mean level.":
    "En el último año no hay nacimientos de madres {0:words}: toman el calendario nacional y su propio nivel medio."
  The fertility trend of {} women is held within its limits.:
    La tendencia de la fecundidad de las mujeres {0:words} se ha acotado.
  Births are not tabled by region and birthplace, so each group follows the trend of all women.:
    No hay nacimientos por territorio y lugar de nacimiento de la madre, así que cada grupo sigue la tendencia de todas las mujeres.
  "No year gives a {} Brass fit: the region takes the nation's mortality.":
    "Ningún año permite el ajuste de Brass para {0:words}: el territorio toma la mortalidad nacional."
  The trend of the {} Brass beta is held between 0.5 and 2.:
    La tendencia de la beta de Brass de {0:words} se acota entre 0,5 y 2.
  The {} Brass fit lacks people or deaths at some ages in {} years, and leaves out {} of those years.:
    Al ajuste de Brass de {0:words} le faltan personas o defunciones de algunas edades en {1} de los años, y se descartan {2} de ellos.
  "No {} {} immigrants by region in the window: they are shared out as all immigrants are, or by population.":
    "En el periodo de referencia no hay inmigración por territorio de personas {0:words} entre {1:words}: se reparte como el total de la inmigración, o según la población."
  No {} {} left the region this way in the window, so its rate is zero.:
    En el periodo de referencia no hay salidas de este tipo de personas {0:words} entre {1:words}, así que su tasa es cero.
  Moves are not tabled by region and birthplace, so the mix of those who leave is inferred from the stocks.:
    No hay migraciones interiores por territorio y lugar de nacimiento, así que la composición de quienes se van se deduce de las poblaciones.
  Migrants are few, so their age pattern leans on the nation's.:
    Hay pocos migrantes, así que su calendario se apoya en el nacional.
  Births are few, so up to {}% of the fertility rates rests on the whole window and on the nation's.:
    Hay pocos nacimientos, así que hasta el {0} % de las tasas de fecundidad procede de todo el periodo de referencia y de las nacionales.
  Deaths are few, so only {}% of the Brass trend is followed.:
    Hay pocas defunciones, así que solo se sigue el {0} % de la tendencia de Brass.
  "{} cells by sex, birthplace and age have nobody in the base year.":
    "Celdas por sexo, lugar de nacimiento y edad sin nadie en el año de partida: {0}."
  "No population table by region for {}: the regions are aged on from an earlier year and fitted to the nation.":
    "No hay tabla de población por territorio para {0}: se envejece la de un año anterior y se ajusta al total nacional."
  Add one for {}.: Añada una para {0}.
  At some ages the regions' schedules of {} cannot add up to the nation's figures, and give way by {} people in all.:
    En algunas edades, las cifras de {0:words} dadas para los territorios no pueden sumar las nacionales, y ceden {1} personas en total.
  To have them met in full, set regional_balance to bottom_up.:
    Para que se cumplan del todo, ponga regional_balance en bottom_up.

  # Intervals
  Its history is too short or too even to estimate how it varies, so the intervals rest on a default.:
    Su serie es demasiado corta o uniforme para estimar cuánto varía, así que los intervalos usan un valor por defecto.
  "{} of {} {} trajectories were impossible, and are left out of the intervals.":
    "{0} de las {1} trayectorias {2:words} resultaron imposibles y quedan fuera de los intervalos."

  # The plausibility screen
  "Implausible jump for {}: {} goes from {} in {}, as observed, to {} in {}.":
    "Salto inverosímil en {0}: {1:words} pasa de {2}, observado en {3}, a {4} en {5}."
  "Implausible result for {}: {} is {} in {}, past the limit of {}.":
    "Resultado inverosímil en {0}: {1:words} es de {2} en {3}, más allá del límite de {4}."
  It reaches {} in {}.: Llega a {0} en {1}.
  "Likely cause: the same as for the nation.":
    "Causa probable: la misma que en el total nacional."
  "Likely cause: the base population.": "Causa probable: la población de partida."
  Check its rows by sex and age.: Revise sus filas por sexo y edad.
  "Likely cause: the implausible rates that are also reported.":
    "Causa probable: las tasas inverosímiles de las que también se avisa."
  "Likely cause: low fertility, long lives, or the young leaving.":
    "Causa probable: la baja fecundidad, la longevidad o la marcha de los jóvenes."
  "Likely cause: the deaths or the population at the oldest ages.":
    "Causa probable: las defunciones o la población de las edades más altas."
  Give them by single age.: Indíquelas por edad simple.
  "Likely cause: the {} on {}.": "Causa probable: las {0:words} de {1:words}."
  Check their values and units.: Revise sus valores y unidades.
  "Likely cause: it gives way to what is stated on other regions' {}.":
    "Causa probable: se ajusta a lo que se ha fijado sobre la {0:words} de otros territorios."
  "Likely cause: the fertility_method replacement, which changes the level at once.":
    "Causa probable: el fertility_method replacement, que cambia el nivel de golpe."
  "Likely cause: too few events to measure its {}.":
    "Causa probable: hay muy pocos sucesos para medir su {0:words}."
  Give a hypothesis.: Indique una hipótesis.
  "Likely cause: the last observed figures on {}.":
    "Causa probable: las últimas cifras observadas de {0:words}."
  Check their units and ages.: Revise sus unidades y edades.
  "Likely cause: its past {} is carried on too far.":
    "Causa probable: se prolonga demasiado la evolución pasada de su {0:words}."

  # Only in warehouses that version 1.0.0 built
  "No {} {} immigrants by region in the window: they are shared out as all immigrants are, or equally.":
    "En el periodo de referencia no hay inmigración por territorio de personas {0:words} entre {1:words}: se reparte como el total de la inmigración, o por igual."
  A rising mortality trend is held at a qx of 0.99 from this year.:
    Una tendencia creciente de la mortalidad se detiene en una qx de 0,99 a partir de este año.
  Lengthen mortality_window, or set life_expectancy.:
    Alargue mortality_window o fije life_expectancy.
  "{} ages have too few people, or the open age no deaths, and take the death rate of {}.":
    "{0} de las edades tienen muy poca población, o ninguna defunción si es la abierta, y toman la mortalidad de {1:words}."

phrases:
  male: los hombres
  female: las mujeres
  native: nacidas en el país
  foreign: nacidas en el extranjero
  national: nacionales
  regional: territoriales
  population: población
  births: nacimientos
  deaths: defunciones
  immigration: inmigración
  emigration: emigración
  net_migration: saldo migratorio
  internal_migration: migraciones interiores
  fertility: fecundidad
  mortality: mortalidad
  migration: migración
  sex at birth: razón de sexos al nacer
  hypotheses: hipótesis
  schedules: cifras por edad
  hypotheses and schedules: hipótesis y cifras por edad
  naturalisation: nacionalizaciones
  sex: sexo
  birthplace: lugar de nacimiento
  age: edad
  single ages: edades simples
  region: territorio
  age within regions: edad dentro de cada territorio
  birthplace within regions: lugar de nacimiento dentro de cada territorio
  destination by origin: destino según el origen
  the built-in standard: el estándar incorporado
  the nation's: la nacional
  the nation: todo el país
  the age below: la edad anterior
  it gains under 2 years: gana menos de 2 años
  no model tables bracket its final life expectancy:
    no hay tablas tipo que abarquen su esperanza de vida final

  # What the plausibility screen measures
  men's life expectancy (e0): la esperanza de vida de los hombres (e0)
  women's life expectancy (e0): la esperanza de vida de las mujeres (e0)
  the fall in life expectancy (e0) since the start:
    la caída de la esperanza de vida (e0) desde el inicio
  the mean yearly gain in life expectancy (e0):
    la ganancia media anual de esperanza de vida (e0)
  women's lead over men in life expectancy (e0):
    la ventaja de las mujeres en esperanza de vida (e0)
  total fertility (TFR): el indicador coyuntural de fecundidad (ICF)
  the rise in total fertility (TFR) since the start:
    el aumento de la fecundidad (ICF) desde el inicio
  the percentage growth of the population: el crecimiento porcentual de la población
  the mean yearly percentage growth since the start:
    el crecimiento porcentual medio anual desde el inicio
  the sex ratio (men per 100 women): la razón de sexos (hombres por cada 100 mujeres)
  the sex ratio at birth (boys per 100 girls):
    la razón de sexos al nacer (niños por cada 100 niñas)
  the percentage aged 65 and over: el porcentaje con 65 y más años
  the percentage aged 80 and over: el porcentaje con 80 y más años
  the percentage of centenarians in those aged 80+:
    el porcentaje de centenarios entre quienes tienen 80 y más años
  the percentage fall in centenarians: la caída porcentual de los centenarios
  the number of deaths: el número de defunciones
  the number of births: el número de nacimientos
  net migration per 1,000 inhabitants: el saldo migratorio por 1.000 habitantes
