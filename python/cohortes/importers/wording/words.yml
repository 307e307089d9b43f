# What statistics offices call things: for each concept and language, regular expressions with
# `, ` between them. They match whole words, in lower case and without accents.

# Names of axes.
sex:
  en: sex(es)?, genders?
  es: sexos?, genero
  ca: sexe
  fr: sexe
  it: sesso
  de: geschlecht
  nl: geslacht
  sv: kon
  "no": kj[oø]nn
  da: k(ø|oe)n
  fi: sukupuol\w+
  is: kyn, kyni
  et: sugu
  lv: dzimum\w+
  lt: lyt[iy]s?
  sl: spol\w?
  pl: p[lł][ec][ci]
  cs: pohlavi\w?
age:
  en: ages?, age.?(groups?|class(es)?|grp)
  es: edad(es)?
  ca: edats?
  pt: idades?, etario
  it: eta, eta1
  de: alter, alters\w+
  nl: leeftijd\w*
  sv: alder\w*
  "no": alder\w*
  fi: ika, ian, ika(ryhma|luokka)\w*
  is: aldur\w*, aldri
  et: vanus\w*
  lv: vecum\w+
  lt: amzi\w+
  sl: starost\w*, dob
  pl: wiek\w?
  cs: vek\w*
period:
  en: period, years?, time, time.period, time dimension, date, reference.?(date|period|year),
    census.?year, quarter, month, half.?year, ref.date, calendar year
  es: periodos?, anos?, anyo, anio, fecha, ejercicio, trimestre, semestre, time.period.code
  ca: any, periode
  pt: periodo de referencia( dos dados)?
  fr: annees?, periode
  it: anno, tempo
  de: jahr, zeit, stichtag, berichtsjahr
  nl: jaar, perioden?
  sv: ar, tid, kvartal, manad
  "no": ar, tid
  fi: vuosi
  et: aasta
  lv: gads, laika periods
  lt: metai, laikotarpis
  sl: leto, polletje, godina
  pl: rok
territory:
  en: provinces?, communit(y|ies), territor\w+, regions?, regional, geo, geography, geopolitical,
    count(y|ies), districts?, nuts ?\d?, national total, states?, cantons?, ref.area, areas?,
    location, administrative, prefectures?
  es: provincias?, comunidad(es)?, ccaa, territori\w+, nacional, region(es)?, departamentos?,
    ambitos?, entidad(es)?
  ca: comunitats?, territori, provincies
  pt: regiao, regioes, distritos?, local de residencia
  fr: departements?
  it: regione, regioni
  de: kantone?, bezirke?, bundesl(and|ander), kreise?, gebiet
  nl: regio.?s?, provincie
  sv: lan
  "no": fylker?
  da: omrade, landsdel
  fi: alue\w*, maakun\w+
  is: landshlut\w+
  et: maakond, elukoht, haldusuksus
  lv: teritori\w+
  lt: apskritis
  sl: regij\w+, zupanij\w+
  pl: wojewodztw\w+
  cs: kraj\w?, uzemi
# Territories below the level of a province, whose names are often a province's too.
town:
  en: municipalit(y|ies), towns?, cit(y|ies), islands?, parish(es)?
  es: municipios?, capital(es)?, islas?, comarcas?, barrios?, distritos?, ciudad, localidad(es)?,
    secci(on|ones)
  ca: municipis?, comarques, illa, illes
  pt: concelhos?, concellos?, freguesias?
  fr: communes?
  it: comun[ei]
  de: gemeinden?
  nl: gemeenten?
  sv: kommun(er)?
  "no": kommuner?
  fi: kunta, kunnittain
  is: sveitarfel\w+
  sl: obcin\w+
birthplace:
  en: (place|country|region|country/region|continent) of birth, birth.?(place|country), c.birth
  es: (lugar|pais|provincia|region|continente|comunidad[\w ]*|zona)( \([\w ]+\))? de nac\w*(?<!nacionalidad)
  ca: (lloc|pais) de naixement
  pt: naturalidade, (local|pais|lugar) de nas?c[ie]mento
  fr: (lieu|pays) de naissance
  it: (luogo|paese) di nascita
  de: geburts(ort|land|staat)
  nl: geboorteland
  sv: fodelse(land|region), utrikes/inrikes fodd\w?
  "no": fødeland
  da: fødested
  fi: syntyma(valtio|maa)
  is: fæðingarland
  et: sunniriik
  sl: drzava rojstva
nationality:
  en: nationalit(y|ies), citizen\w*
  es: nacionalidad(es)?, espanoles/extranjeros
  ca: nacionalitat
  pt: nacionalidade
  fr: nationalite
  it: cittadinanza
  de: staatsangehorigkeit, nationalitat
  nl: nationaliteit
  sv: medborgarskap\w*
  "no": statsborgerskap
  da: statsborgerskab
  fi: kansalaisuus
  is: rikisfang
  et: kodakondsus
  sl: drzavljanstvo
cohort:
  en: cohorts?, year of birth, birth.year
  es: anos? de nacimiento, generacion
  fr: annee de naissance
  de: geburtsjahr\w*, jahrgang
  sv: fodelsear
marital_status:
  en: (marital|civil) status, marsta
  es: estado civil
  fr: etat (civil|matrimonial)
  it: stato civile
  de: zivilstand, familienstand
  sv: civilstand
  "no": sivilstand
  fi: siviilisaaty
  is: hjuskaparst\w+
# Other axes that divide people, so that no one label of theirs covers everybody.
subdivision:
  en: causes?, icd\w*, education\w*, isced\w*, occupation\w*, order, ord.brth, ethnic\w*, race,
    religion, language, ancestry, background, (next|previous) (usual )?residence, partner,
    (country|continent) of \w+, month of \w+, labou?r, employment, household\w*
  es: causas?, estudios, ocupacion, profesion, orden, (pais|continente) de \w+, mes, meses
  fr: rang, mois
  de: todesursache\w*, monat
  sv: dodsorsak, utbildning\w*, ordningsnummer
  da: herkomst, dødsarsag
  fi: kuolemansyy, kieli, kuukausi
country:
  en: code, country( name)?, entity
  es: pais
  fr: pays
  it: paese
  de: land
somebody_else:
  en: fathers?, spouses?, arrival
  es: padres?, conyuges?, llegada, lugar de referencia
  fr: pere
  de: vaters?
  sv: faderns?
mother:
  en: mothers?
  es: madres?
  ca: mare
  pt: mae
  fr: mere
  de: mutter
  sv: moderns
  "no": mors, moders
  fi: aidin
age_definition:
  en: agedef, age definition, definition of age
variant:
  en: variants?, scenarios?, projection, type of projection, alternatives?
  es: variantes?, escenarios?, hipotesis
  de: szenario\S*
  sv: alternativ\w*
contents:
  en: contents?(code)?, observations?, information, statistics?( label)?, indic\w*( \w\w)?, concepts?,
    measures?, measurement, units?( of measure)?, unit.measure, freq, (time )?frequency,
    type of data, data.type, variables?
  es: tipo de dato, concept\w+, indicador(es)?, periodicidad, unidad(es)?, medidas?, funciones
  de: einheit, beobachtungseinheit
  sv: tabellinnehall
  "no": statistikkvariabel
  da: enhed
  fi: tiedot
  is: eining
  et: naitaja
  lv: raditaji
  sl: meritve
origin:
  en: origin, from, previous
  es: origen, procedencia
  de: herkunft\w*
  sv: utflyttning\w+
  "no": fraflyttings\w+
  fi: lahto\w+
destination:
  en: destination, to
  es: destino
  de: ziel\w*
  sv: inflyttning\w+
  "no": tilflyttings\w+
  fi: tulo\w+

# Labels.
male:
  en: males?, m[ae]n, boys?
  es: hombres?, varon(es)?, masculin[oa], ninos?
  ca: homes, nens
  pt: homens?, homem
  eu: gizon\w+
  fr: hommes?, masculin, garcons
  it: maschi\w?, uomini, uomo
  de: mann(er|lich)?, knaben?
  nl: mannen, jongens
  sv: man, pojkar
  "no": menn, gutter
  da: mænd, drenge
  fi: mie(s|het), pojat
  is: karlar, drengir
  et: mehed, poisid
  lv: viriesi
  lt: vyrai
  sl: m[ou]ski, muskarci
  pl: mezczyzni
  cs: muzi
female:
  en: females?, wom[ae]n, girls?
  es: mujer(es)?, femenin[oa], ninas?
  ca: dones, nenes
  pt: mulher(es)?, muller(es)?, feminino
  eu: emakume\w+
  fr: femmes?, feminin, filles
  it: femmin[ae], donn[ae]
  de: frau(en)?, weiblich, madchen
  nl: vrouw(en)?, meisjes
  sv: kvinnor, kvinna, flickor
  "no": kvinner?, jenter
  da: kvinder, piger
  fi: nai(nen|set), tytot
  is: konur, stulkur
  et: naised, tudrukud
  lv: sievietes
  lt: moterys
  sl: zenske, zensk[ia], zene
  pl: kobiety
  cs: zeny
total:
  en: totals?, tot, overall
  es: totales
  fr: ensemble
  it: totale
  de: insgesamt, zusammen, gesamt
  nl: totaal
  sv: totalt, samtliga, summa
  "no": i ?alt
  fi: yhteensa, sss
  is: alls, samtals
  et: kokku
  lv: pavisam, kopa
  lt: is viso
  sl: skupaj, ukupno
  pl: ogo[lł]em, razem
  cs: celkem, spolu
  eu: guztira
every:
  en: all, both
  es: tod[oa]s, amb[oa]s
  ca: tot[e]?s, ambdos
  fr: tous, toutes, les deux
  it: tutt[ei]
  de: alle, beide
  sv: alla, bada, bagge
  "no": begge
  fi: kaikki
whole_country:
  en: (the )?(whole|entire) country, country total, state, nationwide
  sv: (hela )?riket, hela landet
  "no": hele landet
  fi: koko maa
  is: allt landið
  et: kogu eesti
unknown:
  en: unk, nrp, nsp, unknown, not (stated|specified|known|regionalised), unspecified, no response,
    extra.regio
  es: no consta, desconocid\w+, sin especificar, no especificad\w+, ignorad\w+
  fr: inconnue?, sans indication
  it: non indicat\w, ignot\w
  de: unbekannt, ohne angabe
  nl: onbekend
  sv: okan[dt], uppgift saknas
  "no": uoppgitt, ukjent
  da: uoplyst
  fi: tuntematon
  et: teadmata
native:
  en: nat, reporting country, native([ -]born)?, natives, nationals
  es: nativ[oa]s?
  de: inland
  sv: inrikes fodda?
  fi: kotimaa
abroad:
  en: for, for_stls, abroad, foreign(ers?|[ -]born| countr(y|ies)( and stateless)?| citizens?(hip)?)?,
    non.residents?
  es: (pais )?extranjer[oa]s?, no residentes?
  ca: (l.)?estranger[as]?
  pt: estran[gx]eir[oa]s?
  fr: (a l.)?etranger(e|s)?
  it: estero, stranier[ioa]
  de: ausland(er)?
  nl: buitenland
  sv: utrikes fodda?, utlandet, utlandskt? medborgar\w+
  fi: ulkomaat
born:
  en: born( in)?
  es: nacid[oa]s?( en( el)?)?, en( el)?
  ca: nascuts( a)?
  fr: nee?s( en)?
  de: geboren( im?n?)?, im
  sv: fodda?( i)?
single:
  en: single, unmarried, never married
  es: solter\S+
  fr: celibataires?
  de: ledig
  sv: ogifta?
  "no": ugift
  fi: naimaton
married:
  en: married
  es: casad\S+
  fr: marie\S*
  de: verheiratet
  sv: gifta?
  fi: naimisissa
divorced:
  en: divorced
  es: divorciad\S+
  fr: divorce\S*
  de: geschieden
  sv: skilda?
  "no": skilt, fraskilt
  fi: eronnut
widowed:
  en: widow\w*
  es: viud\S+
  fr: veu[fv]\S*
  de: verwitwet
  sv: ankor
  "no": enke\w*
  fi: leski
# The plain figure, on an axis of units or of kinds of figure.
plain:
  en: values?, obs.value, n, nr, number( of (persons|people|inhabitants))?, persons?( \(number\))?,
    people, counts?, amount, a, annual, base data, absolute( values?| figures| numbers)?,
    place of residence.*
  es: valor(es)?( absolutos?)?, datos?( base)?, numero( de personas)?, personas, anual, cantidad,
    lugar de residenc.*
  ca: nombre de persones, persones
  fr: valeur, effectifs?, personnes
  it: valore
  de: wert, anzahl, personen
  nl: aantal, waarde
  sv: antal( personer)?
  "no": personer, antall
  da: indhold
  fi: lukumaara, henkiloa?
main_variant:
  en: medium, bsl, baseline( projections)?, main( alternative)?( \(\w+\))?, central, principal
completed_age:
  en: complet, (age )?(in )?completed years

# Parts of the label of an age.
years_old:
  en: years?, yrs?, old, of age, aged?, y
  es: anos?, de edad, edad
  ca: anys?
  fr: ans?
  it: ann[oi]
  de: jahren?, jahr, jahrige, j
  nl: jaar
  sv: ar
  fi: vuotta, vuotiaat, v
  is: ara, ars
  et: aasta\w*
  lv: gad\w+
  lt: met\w+
  sl: let\w?, godin\w?
  pl: lat\w?, rok\w?
from:
  en: from, between
  es: de, entre, desde
  it: da, di
  de: von
  sv: fran
  sl: od
onwards:  # before an age that stands alone
  en: from
  es: desde, a partir de
  de: ab
  nl: vanaf
  sv: fran
through:
  en: to, and
  es: a, y, hasta
  de: bis
  nl: t/m, tot en met
  sv: till
  sl: do
until:  # the age after it is not included
  en: to (under|less than)
  fr: a moins de
  de: bis unter
  nl: tot
and_over:
  en: (and|or|&) (more|over|older|above|up), plus
  es: (y|o) mas
  ca: (i|o) mes
  pt: (e|ou) mais
  fr: (et|ou) plus
  it: (e|o) (piu|oltre)
  de: (und|oder|u\.) (mehr|alter)
  nl: (en|of) (ouder|meer)
  sv: (eller|och) (aldre|mer|daruber|over)
  "no": (eller|og) (eldre|mer|over|derover)
  fi: ja yli
  et: ja vanemad
  lv: un (vairak|vecaki)
  lt: ir (vyresni|daugiau)
  sl: (ali|in|i) (vec|vise)
  pl: i wiecej
  cs: a (vice|viac)
and_under:
  en: (and|or) (less|under|younger), up to
  es: (y|o) menos, hasta
  fr: (et|ou) moins
  it: fino a
  de: (und|oder) (weniger|junger), bis
  sv: (eller|och) (yngre|under)
under:
  en: under, less than, younger than, below
  es: menos, menor(es)?
  ca: menys
  fr: moins
  it: meno
  de: unter, weniger als
  nl: jonger dan
  sv: yngre an
  fi: alle
  is: yngri en
over:
  en: over, more than, older than, above
  es: mas, mayor(es)?
  ca: mes
  pt: mais
  fr: plus
  de: uber
  fi: yli
at_birth:
  en: (at )?birth
  es: al nac(er|imiento)
  fr: a la naissance
  de: bei( der)? geburt
  is: a 1\. ari

# Subjects of a title.
by:
  en: by, according to
  es: por, segun
  ca: per(?! \d| mil| thousand| cent| woman), segons
  pt: segundo
  fr: par, selon
  de: nach
  nl: naar
  sv: efter
  "no": etter
  fi: muuttujina
  is: eftir
  lv: pec
  lt: pagal
  sl: po, prema
  pl: wed[lł]ug
  cs: podle
population:
  en: populations?, inhabitants, (usual )?residents, pop
  es: poblacion, padron, habitantes
  ca: poblacio, padro
  pt: populacao, poboacion
  eu: biztanle\w+
  it: popolazione
  de: (wohn)?bevolkerung(sstand|sbestand)?, einwohner\w*
  nl: bevolking
  sv: folkmangd(en)?, befolkning(en)?
  "no": folkemengden?, befolkning(en)?
  da: folketal(let)?
  fi: vaesto, vakiluku
  is: mannfjoldi\w*
  et: rahvastik, rahvaarv
  lv: iedzivotaj\w+( skaits)?
  lt: gyventoj\w+( skaicius)?
  sl: prebivalstvo, prebivalci, stanovnistvo
  pl: ludnosc
  cs: obyvatel\w*
births:
  en: births, live.?born
  es: (?<!de )(?<!al )nacimiento, nacimientos, nacidos vivos
  ca: naixements, nascuts vius
  pt: nados.vivos, nas?c[ie]mentos
  fr: naissances( vivantes)?
  it: nati( vivi)?, nascite
  de: (lebend)?geburten, (lebend)?geborene
  nl: levend ?geboren\w*, geboorten
  sv: (levande )?(?<!rikes )fodda
  "no": (levende ?)?fødte, levendefødde
  fi: (elavana )?syntyneet
  is: (lifandi )?fæddir
  et: elussunnid, sunnid
  lv: (dzivi )?dzimus\w+
  lt: gimusieji
  sl: zivoro[jđ]eni
  pl: urodzenia( zywe)?
  cs: zive narozeni
deaths:
  en: deaths
  es: defuncion(es)?, fallecid[oa]s, fallecimientos, muertes
  ca: defuncions
  pt: obitos
  fr: deces
  it: morti, decessi
  de: todesfalle, sterbefalle, gestorbene
  nl: overledenen
  sv: doda
  "no": døde, dødsfall?d?
  fi: kuolleet
  is: danir
  et: surmad, surnud
  lv: mirus\w+
  lt: mirusieji
  sl: umrli
  pl: zgony
  cs: zemreli
immigration:
  en: immigrations?, immigrants(?! and (norwegian|their|desc))
  es: inmigra\w+
  ca: immigracions?
  pt: imigra\w+
  it: immigrat[io], immigrazion[ei]
  de: einwanderung\w*
  nl: immigratie
  sv: invandring\w*
  "no": inn?vandring\w*, indvandring\w*
  fi: maahanmuut\w+
  et: sisseranne
  sl: priseljeni iz tujine
emigration:
  en: emigrations?, emigrants
  es: emigra\w+
  de: auswanderung\w*
  sv: utvandring\w*
  da: udvandring\w*
  fi: maastamuut\w+
  et: valjaranne
  sl: odseljeni v tujino
net_migration:
  en: net (international |external |overseas )?(im)?migrations?( plus statistical adjustment)?,
    net number of migrants, (international )?migrat\w+ balance
  es: saldos? (migratorios?|exterior(es)?), migracion neta
  ca: saldo migratori
  fr: solde migratoire
  de: wanderungssaldo
  nl: migratiesaldo
  sv: invandringsoverskott, nettoinvandring
  "no": nettoinn?vandring, nettoindvandring
  fi: nettomaahanmuutto
internal_migration:
  en: (internal|domestic) migra\w+, between (provinces|regions|counties), inter.?(regional|cantonal)
  es: inter.?(provinc|autonom|municip|regional)\w*, \w*migraci\w+ interior(es)?,
    variaciones (residenciales )?interiores
  de: binnenwanderung\w*, interkantonal\w*
  sv: inrikes (om|in|ut)?flyttning\w*
international:
  en: international, external, overseas, (from|to|with) (abroad|foreign countries)
  es: exterior(es)?, internacional(es)?, (procedentes? del|desde el|con destino al|con el|al) extranjero
  de: international\w*
fertility_rates:
  en: fertility rates?, asfr
  es: tasas? (especificas? )?de fecundidad
  ca: taxes (especifiques )?de fecunditat
  pt: taxas? de fecundidade
  fr: taux de fecondite
  it: tassi (specifici )?di fecondita
  de: altersspezifische (geburten|fertilitats)\w+
  sv: (aldersspecifika )?fruktsamhetstal
  "no": (aldersavhengige )?fruktbarhetsrater
  da: fertilitetskvotienter
  fi: hedelmallisyysluvut
tfr:
  en: total (period )?fertility( rates?)?, short.term fertility, tfr
  es: coyuntural de fecundidad
mean_age_childbearing:
  en: (mean|average) age (of women )?at (childb|matern)\w+
  es: edad media a la maternidad
life_tables:
  en: (life|mortality) ?tables?
  es: tablas? de (mortalidad|vida)
  ca: taul[ae]s? de (mortalitat|vida)
  pt: tabuas? (completas? )?de mortalidade
  fr: tables? de mortalite
  it: tavole di mortalita
  de: (perioden)?sterbetafeln?
  sv: (ettarig )?livslangdstabell\w*
  "no": dødelighetstabell\w*, dødelighedstavle\w*
  fi: kuolleisuus- ja eloonjaamisluvut
qx:
  en: risks? of (death|dying), probabilit\w+ of d(eath|ying)( between exact ages)?,
    death (probabilit\w+|risks?), n?q\(?x\)?1?
  es: riesgos? de muerte, probabilidad(es)? de (muerte|morir)
  fr: quotients? de mortalite, probabilite de deces
  it: probabilita di morte
  de: sterbewahrscheinlichkeit\w*
  sv: dodsrisk\w*
  "no": dødssannsynlighet, dødshyppighed\w*
  fi: kuolemanvaara
death_rates:
  en: (central |age.specific )?(death|mortality) rates?, n?m\(?x\)?1?
  es: tasas? (especificas? )?de mortalidad
  fr: taux de mortalite
  de: sterbe(raten?|ziffern?)
  sv: dodstal
ax:
  en: average (number of )?years lived, n?a\(?x\)?1?
  es: promedio de anos vividos
life_expectancy:
  en: life expectanc(y|ies), expectation of life, e\(?x\)?1?
  es: esperanza de vida
  ca: esperanca de vida
  fr: esperance de vie
  it: speranza di vita
  de: lebenserwartung
  nl: levensverwachting
  sv: (aterstaende )?medellivslangd
  "no": forventet (gjenstaende )?levetid, forventet levealder, middellevetid
  fi: elinajanodote
projection:
  en: project(ions?|ed), forecasts?
  es: proyec(cion|tad)\w*
  ca: projeccio\w*
  it: prevision[ei]
  de: \w*(prognose|vorausberechnung|szenari)\w*
  sv: \w*framskriv\w+
  da: \w*fremskriv\w+
  fi: \w*ennuste
# Figures that are derived from counts, and that no projection starts from.
derived:
  en: rates?, ratios?, index, indices, percent\w*, per ?cent, per (\d[\d ,.]*|thousand|mille), shares?,
    proportion, distribution, (mean|average) age, median, densit\w+, growth, changes?, increase,
    surplus, net, balance, exposure\S*, weight, sampling errors?
  es: tasas?, saldos?, indices?, proporcion, porcentajes?, por (cada )?(\d[\d.]*|mil|ciento), edad media,
    mediana, densidad, variacion(es)?(?! residencial), crecimiento, distribucion, errores
  fr: taux, pourcentage, part, densite, accroissement
  it: tass[oi], percentuale
  pt: taxas?, percentagem
  de: \w*(quote|anteil|dichte|ziffer|uberschuss|veranderung|wachstum)\w?, prozent, je \d+
  sv: andel\w*, procent, folkokning, \w+overskott, medelalder, \w*tathet, \w*forandring\w*
  "no": prosent, \w*tilvekst, \w*vekst, \w*endring\w*
  fi: osuus, \w*lisays, \w*muutos, keski.ika, \w*tiheys
# Subjects that share words with a series, and are something else.
other_subject:
  en: health\w*, disability\S*, cohort (fertility|life|death)\w*, cumulat\w+, ardy, crude,
    standardi[sz]ed, general fertility, survivors, stationary, theoretical, person.years,
    households, dwellings, families, marriages, divorces, prices, [ldst]x1?, intra\w+
  es: salud, discapacidad, brutas?, estandarizad\w+, tasa global, supervivientes, teoricas,
    estacionaria, hogares, viviendas, matrimonios, divorcios, precios
  de: rohe?, haushalte
  sv: hushall, kvarlevande
# A part of the people or of the events.
part:
  en: (in)?active, (un)?employed, labou?r force, working.age, students?, pupils, pensioners,
    prison\w*, urban, rural, (un)?married, widowed, divorced, children, elderly, youth, infants?,
    (neo|peri)natal, maternal, f(o)?etal, still.?(births?|born), (first|multiple|teenage) births,
    outside marriage, non.?permanent, asylum, refugees?, (immigrant|migration|foreign) background,
    immigrant population, (living|resident|residing) abroad, institution\w*, at risk, poverty,
    indigenous, disabled, excess, born in
  es: (in)?activ[ao]s?, ocupad[ao]s?, parad[ao]s?, estudiantes, escolar\w*, reclus[ao]s?, urban[ao],
    casad[ao]s, solter[ao]s, infantil(es)?, joven(es)?, fetal(es)?, neonatal(es)?, perinatal(es)?,
    materna, tardias, residentes? en el extranjero, poblacion inmigrante, en riesgo, nacid[ao]s? en,
    prematuros, multiples, colectivos, capitales de provincia, edad de trabajar
  fr: actifs, active, infantiles?, non permanente
  it: attiva, occupati
  de: nichtstandige, erwerbs\w+, sauglings\w+, totgeb\w+, migrationshintergrund
  sv: forvarvsarbetande, spadbarn\w*, dodfodda, (utlandsk|svensk) bakgrund, tatort\w*
  "no": innvandrere, indvandrere, sysselsatte, dødfødte
  fi: tyolliset, ulkomaalaistaustai\w+, kuolleena
# Two parts that between them leave nobody out.
both_parts:
  en: urban (and|&) rural, permanent and non.?permanent
  es: urban[ao] y rural
  fr: permanente et non permanente
  it: permanente e non permanente
  de: standige und nichtstandige
conjunction:
  en: and
  es: y, e
  fr: et
  de: und
  sv: och
  "no": og
  fi: ja
cause_of_death:
  en: suicides?, accident\w*, cancers?, neoplasms?, covid\S*, homicides?, drugs?, overdoses?, alcohol\w*,
    diseases?, drowning, injur(y|ies), due to, attribut\w+
  es: suicidios?, accidentes?, tumor(es)?, homicidios?, enfermedad(es)?, sida, cesareas?, causas externas
foreigners:
  en: foreign(ers)?, non.(nationals|citizens), aliens
  es: extranjer[oa]s?
  ca: estranger[as]?
  pt: estran[gx]eir[oa]s?
  fr: etranger(e|es|s)?
  it: stranier[aeio]
  de: auslander\w*, auslandische\w?
  sv: utlandska
  "no": utenlandske, udenlandske
  fi: ulkomaiden kansalaiset, ulkomaalaiset
nationals:
  en: spaniards?, spanish, nationals, citizens
  es: (?<!municipios )(?<!provincias )espanol(a|es|as)?
  ca: espanyol[as]?
  de: deutsche, schweizer(innen)?
  sv: svenska medborgare
foreign_born:
  en: foreign.born, born abroad
  es: nacid[ao]s? en el extranjero
  de: im ausland geboren\w*
  sv: utrikes fodda
  fi: ulkomailla syntyneet
world_region:
  en: europe\w*, africa\w*, asia\w*, america\w*, oceania, eu ?\d*, efta, oecd, other, rest
  es: europa, ue ?\d*, union europea, resto, otros
# Words of a title that leave nobody out. Those of three letters or fewer need no entry.
neutral:
  en: usual(ly)?, resident, permanent, legal, registered, estimated?s?, official, figures, live, number,
    census, size, structure, flows?, long.term, annual, yearly, period, calendar, complete, abridged,
    specific, lexis, triangles?, first, last, with, from, data, table, statistics, preliminary,
    provisional, final, level, groups?, broad, five, single, results, exact, given, summary,
    migrations?, national, demographic, indicators?, absolute, country, whole, both, stock, present,
    counts?, latest, series, vital, events, registrations?, persons?, people, breakdown,
    register, each, enumerated, jure, occurr\w+, selected, reference, that, since
  es: residentes?, cifras?, oficial(es)?, flujos?, censo, continuo, municipal, revision, estimad\w+,
    estimacion(es)?, anual(es)?, datos, tabla, resultados, provisional(es)?, definitiv\w+, derecho,
    empadronad\w+, inscrit\w+, grupos?, serie, espanoles, evolucion, para, desde, principales,
    estadistica, movimiento, natural, migracion(es)?, numero, indicador(es)?, demografic\w+, nacional,
    detallad\w+, resumen, cuadro, resultantes, referid\w+, ocurrid\w+, registrad\w+, residencia,
    estructura, calendario, quinquenales, abreviadas?, completas?, proyectad\w+
  pt: residente, estimativas
  fr: residante, legale, municipale, totale, estimations?
  it: residente
  de: standigen?, fortschreibung
  sv: under, aret
  da: kvartalet
thousands:
  en: thousands?, ths(_per)?, ['(]000s?, in 1[ ,]?000s?, 1[ ,]?000 (persons|people)
  es: miles
  ca: milers
  pt: milhares
  fr: milliers
  it: migliaia
  de: (in )?tausend, in 1[ .]?000
  nl: x 1[ .]?000
  sv: tusental, 1[ ]?000.tal, 1[ ]?000 personer
  fi: tuhatta
millions:
  en: millions?, mio
  es: millones
money:
  en: euros?, eur, dollars?, usd, pc, km2?

# Dates.
start_of_period:
  en: (beginning|start|first day) of( the)? (year|quarter|month|period)
  es: (principios?|inicio|comienzo) del? ano
  de: jahres(anfang|beginn)
  sv: arets (borjan|ingang)
  da: den 1\. i kvartalet, primo
  lv: gada sakuma
  lt: metu pradzioje
end_of_period:
  en: (end|last day) of( the| each)? (year|quarter|month|period), year.end, end.year
  es: (fin|final|finales) del? ano
  fr: fin (de l.|d.)annee
  it: fine anno
  de: jahresende, ende (des )?jahr\w*
  sv: arets (slut|utgang)
  "no": utgangen av (aret|kvartalet), ultimo
  fi: vuoden lopussa
middle_of_year:
  en: mid.?year, (mean|average)( annual)? population, annual average
  es: mitad del? ano, poblacion media
  fr: population moyenne
  pt: populacao media
  it: popolazione media
  de: mittlere( standige)? \w*bevolkerung, jahres(mitte|durchschnitt\w*)
  sv: medelfolkmangd\w*
  "no": middelfolke\w+
  fi: keskivakiluku
following_year:
  en: (following|next) year
  sv: (foljande|nasta|nastfoljande) ar, aret efter
since:
  en: since, from, base, revision
  es: desde, base

# Lines above and below a table.
footnote:
  en: notes?, footnotes?, latest update, last updated?
  es: notas?
source_line:
  en: sources?
  es: fuentes?
  ca: font
  pt: fonte
  de: quelle
  nl: bron
  sv: kalla
  "no": kilde
  fi: lahde
unit_line:
  en: units?
  es: unidad(es)?
  de: einheit
  sv: sort, enhet
  "no": maleenhet
  fi: yksikko
reference_line:
  en: reference (period|time|date)
  es: (fecha|periodo) de referencia
  fr: periode de reference
  de: referenzperiode, stichtag
  sv: referenstid\w*
  "no": referansetid\w*
  fi: viiteajan\w+, viiteaika
publication:  # a line whose date is not that of the figures
  en: updated?, extracted, published, released?, generated, downloaded, retrieved
  es: actualiza\w+, extra(ido|ccion), publica(do|cion), descarga\w*, consulta\w*
  fr: mise? a jour
  de: aktualisier\w+, erstellt
  sv: uppdater\w+
remarks:
  en: notes?, remarks?, comments?, flags?( and footnotes)?, footnotes?, status, symbol
  es: notas?, comentarios?, observaciones
# An office whose tables are of its own region, though they seldom say so.
regional_office:
  es: eustat, idescat, istac, ibestat, icane, ieca, ige, iaest, nastat, sadei, crem, ive,
    instituto (vasco|galego|gallego|canario|cantabro|aragones|valenciano), ayuntamiento
