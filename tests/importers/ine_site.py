"""Every table that `fetch` lists, in INE's headers and labels, with the full data's figures.

Where the full data hold a table, its rows are served. Where they hold less detail than INE's
table has, the figures are those that the build from the full data fitted.
"""

import csv

import duckdb
from importers import formats

SEXES = "case sex when 'male' then 'Hombres' when 'female' then 'Mujeres' else '{}' end"
BIRTHPLACES = "case birthplace when 'native' then '{}' when 'foreign' then '{}' else '{}' end"
PROVINCE = "coalesce(region || ' ' || names[region], '{}')"
COMMUNITY = "coalesce(parents[region][3:] || ' ' || names[parents[region]], '')"
JANUARY = "'1 de enero de ' || year"
AGE = """
    case when age_from is null then 'Todas las edades'
        when age_to is null then age_from || ' y más años'
        when age_to > age_from then 'De ' || age_from || ' a ' || age_to || ' años'
        else age_from || if(age_from = 1, ' año', ' años') end
"""
SINGLE = "greatest(age, 0) as age_from, if(age < 100, age_from, null) as age_to"
FIVE_YEARS = (
    "least(greatest(age, 0) // 5 * 5, 90) as age_from, if(age < 90, age_from + 4, null) as age_to"
)


class Site:
    def __init__(self, data, warehouse):
        self.data, self.db = data, duckdb.connect()
        self.db.execute(f"attach '{warehouse}' as fitted (read_only)")
        with (data / "spain" / "regions.csv").open(encoding="utf-8") as file:
            regions = list(csv.DictReader(file))
        codes = [row["region"] for row in regions]
        for variable, column in (("names", "name"), ("parents", "parent")):
            values = [row[column] for row in regions]
            self.db.execute(f"set variable {variable} = map(?, ?)", [codes, values])

    def published(self, series, source):
        file = self.data / "spain" / f"{series}.csv"
        return f"from read_csv('{file}', types = {{'region': 'varchar'}}) where source = '{source}'"

    def fitted(self, table, value, ages, years):
        return f"""
            select year, region, sex, birthplace, {ages}, {value} as value
            from fitted.{table} where scenario = 'observed' and year between {years}
        """

    def csv(self, rows, totals, decimals=0, **columns):
        """With a total on each axis of `totals`, as a flat file in Spanish notation."""
        axes = [f"({axis})" for axis in totals]
        cube = f"""
            select year, {", ".join(totals)}, sum(value) as value
            from ({rows}) group by year, cube ({", ".join(axes)})
        """
        labels = ", ".join(f'{label} as "{name}"' for name, label in columns.items())
        for variable in ("names", "parents"):
            labels = labels.replace(f"{variable}[", f"getvariable('{variable}')[")
        figure = f"translate(format('{{:,.{decimals}f}}', value::double), ',.', '.,')"
        cells = f"select {labels}, {figure} from ({cube if totals else rows}) order by all"
        lines = self.db.sql(f"select concat_ws(';', *columns(*)) from ({cells})").fetchall()
        text = "\r\n".join([";".join([*columns, "Total"]), *(line for (line,) in lines), ""])
        return text.encode("utf-8-sig")

    def tables(self):
        """The contents of each table, by its name in the list."""
        copies = (
            "6506.json",
            "6545.json",
            "1414.json",
            "29295.csv",
            "27153.xlsx",
            "36643.csv",
            "36774.xlsx",
        )
        tables = {
            f"ine_{file.partition('.')[0]}": (self.data / "downloads" / file).read_bytes()
            for file in copies
        }
        ages = "age_from, age_to"
        sex, province = SEXES.format("Total"), PROVINCE.format("Total Nacional")
        born = BIRTHPLACES.format("España", "Extranjero", "Total")

        stock = self.published("population", "ine_56934")
        by_age = {"Edad simple": AGE, "Sexo": sex, "Periodo": JANUARY}
        tables["ine_56934"] = self.csv(stock, [ages, "sex"], **by_age)
        tables["ine_59583"] = self.csv(stock + " and year > 2022", [ages, "sex"], **by_age)
        by_group = {
            "País de nacimiento": born,
            "Grupo quinquenal de edad": AGE,
            "Sexo": sex,
            "Periodo": JANUARY,
        }
        stock = self.published("population", "ine_56937")
        tables["ine_56937"] = self.csv(stock, ["birthplace", ages, "sex"], **by_group)
        stock = self.fitted("regional_population", "population", SINGLE, "2012 and 2024")
        tables["ine_56945"] = self.csv(
            stock, [ages, "region", "sex"], Provincias=province, **by_age
        )
        stock = self.fitted("regional_population", "population", FIVE_YEARS, "2021 and 2024")
        tables["ine_56948"] = self.csv(
            stock, ["birthplace", ages, "region", "sex"], Provincias=province, **by_group
        )

        tables["ine_1406"] = self.fertility()
        deaths = self.fitted("regional_deaths", "deaths", SINGLE, "2019 and 2023")
        infants = f"if(age_to = 0, 'Menores de un año', {AGE})"
        tables["ine_6547"] = self.csv(
            deaths,
            ["region", ages, "sex"],
            Provincias=PROVINCE.format("Total"),
            Edad=infants,
            Sexo=sex,
            Periodo="year",
        )

        nested = {
            "Total Nacional": "'Total Nacional'",
            "Comunidades y Ciudades Autónomas": COMMUNITY,
            "Provincias": PROVINCE.format(""),
            "Edad": AGE,
            "País de nacimiento": born,
            "Sexo": SEXES.format("Ambos sexos"),
            "Periodo": "year",
        }
        for flow, national, provincial in (
            ("immigration", 69687, 69692),
            ("emigration", 69702, 69707),
        ):
            rows = self.published(flow, f"ine_{national}")
            tables[f"ine_{national}"] = self.csv(
                rows, ["sex", ages], Sexo=sex, Edad=AGE, Periodo="year"
            )
            rows = self.fitted("regional_migration", flow, FIVE_YEARS, "2021 and 2023")
            tables[f"ine_{provincial}"] = self.csv(
                rows, ["region", ages, "birthplace", "sex"], **nested
            )
        ends = {
            "Provincia de procedencia": province,
            "Provincia de destino": province.replace("region", "destination"),
        }
        moves = self.published("internal_migration", "estimate_od").replace(
            "'varchar'", "'varchar', 'destination': 'varchar'"
        )
        tables["ine_69742"] = self.csv(moves, ["region", "destination"], **ends, Periodo="year")

        official = self.data / "official"
        projected = f"from read_csv('{official}/*.csv', union_by_name = true) "
        projected += "where source = 'ine_2024' and series = 'life_expectancy'"
        tables["ine_36775"] = self.csv(projected, [], 2, Sexo=sex, Edad=AGE, Periodo="year")
        return tables | {"un_model_life_tables": self.model_life_tables()}

    def fertility(self):
        """Its first and last ages are open, and nationality stands in for birthplace."""
        rates = """
            select year, birthplace, age, 1000 * sum(rate * women) / sum(women) as value
            from fitted.fertility_rates
            where scenario = 'observed' and birthplace != 'all' and age between 15 and 49
            group by year, age, rollup (birthplace)
        """
        columns = {
            "Orden de nacimiento": "'Todos'",
            "Nacionalidad": BIRTHPLACES.format("Española", "Extranjera", "Ambas nacionalidades"),
            "Edad": "age || coalesce(map {15: ' y menos', 49: ' y más'}[age], '') || ' años'",
            "Periodo": "year",
        }
        return self.csv(rates, [], 6, **columns)

    def model_life_tables(self):
        header = ["Type_MLT", "Family", "Sex", "E0", "age", "qx1", "ax1"]
        rows = self.db.sql(f"""
            select upper(family[:2]), family[4:], sex, e0, age, qx, ax
            from '{self.data / "spain" / "model_life_tables.csv"}'
        """).fetchall()
        return formats.workbook([header, *rows])
