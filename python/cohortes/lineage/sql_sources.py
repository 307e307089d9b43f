"""The table columns behind each column of a query.

sqlglot parses the query and resolves its names. Its own `lineage` cannot take over from there,
since it pairs the branches of `union all by name` by position, and stops at a recursive CTE.
"""

from collections.abc import Iterator, Mapping

import sqlglot
from sqlglot import exp
from sqlglot.optimizer.qualify import qualify
from sqlglot.optimizer.scope import Scope, traverse_scope

Column = tuple[str, str]  # table, column


class _UnresolvedError(Exception):
    pass


def sources(sql: str, tables: Mapping[str, Mapping[str, str]]) -> dict[str, set[Column]]:
    """`tables` has the columns and types of what `sql` reads. Untraceable columns are left out."""
    try:
        query = sqlglot.parse_one(sql, dialect="duckdb")
        _spell_out_unnested_structs(query)
        for table in query.find_all(exp.Table):
            table.set("catalog", None)
            if table.db:  # the names of models are unique, whatever their schema
                table.set("db", exp.to_identifier("main"))
        schema: dict[str, object] = {"main": dict(tables)} if tables else {}
        query = qualify(query, dialect="duckdb", schema=schema, validate_qualify_columns=False)
        scopes = {id(scope.expression): scope for scope in traverse_scope(query)}
    except (sqlglot.errors.SqlglotError, ValueError):
        return {}
    found = {}
    for name in _names(query):
        try:
            found[name] = set(_Walk(scopes).output(query, name))
        except _UnresolvedError:
            continue
    return found


def _spell_out_unnested_structs(query: exp.Expr) -> None:
    """`unnest([{a: x}, {a: y}], recursive := true)` yields a column a, which sqlglot cannot see."""
    for select in list(query.find_all(exp.Select)):
        columns: list[exp.Expr] = []
        for column in select.expressions:
            fields: dict[str, list[exp.Expr]] = {}
            if isinstance(column, exp.Explode) and isinstance(column.this, exp.Array):
                for item in column.this.expressions:
                    for pair in item.expressions if isinstance(item, exp.Struct) else []:
                        fields.setdefault(pair.name, []).append(pair.expression)
            columns += [exp.array(*values).as_(name) for name, values in fields.items()] or [column]
        select.set("expressions", columns)


class _Walk:
    def __init__(self, scopes: Mapping[int, Scope]) -> None:
        self.scopes = scopes
        self.seen: set[tuple[int, str]] = set()

    def output(self, query: exp.Expr, name: str) -> Iterator[Column]:
        if (id(query), name) in self.seen:
            return
        self.seen.add((id(query), name))

        if isinstance(query, exp.Subquery | exp.Lateral) and isinstance(query.this, exp.Query):
            yield from self.output(query.this, name)
        elif not isinstance(query, exp.Query):  # values, unnest and the like
            yield from self.expression(query)
        elif name not in _names(query):
            raise _UnresolvedError
        elif isinstance(query, exp.SetOperation):
            position = _names(query).index(name)
            for branch in (query.left, query.right):
                if not query.args.get("by_name"):
                    yield from self.output(branch, _names(branch)[position])
                elif name in _names(branch):
                    yield from self.output(branch, name)
        else:
            yield from self.expression(query.selects[_names(query).index(name)])

    def expression(self, expression: exp.Expr) -> Iterator[Column]:
        for column in expression.find_all(exp.Column):
            source = self._source(column)
            if isinstance(source, Scope):
                query = source.expression
                # In a recursive CTE, sqlglot stands its first branch in for the whole.
                while isinstance(query.parent, exp.SetOperation):
                    query = query.parent
                yield from self.output(query, column.name)
            elif source.db:
                yield source.name, column.name
            elif source.args.get("pivots"):
                yield from self.unpivoted(source, column.name)
            else:  # a table function, such as range
                yield from self.expression(source)

    def unpivoted(self, table: exp.Table, name: str) -> Iterator[Column]:
        """A column that a CTE passes through `unpivot`, or else all those that are stacked."""
        scope = self.scopes.get(id(table.parent_select))
        if scope is None or not isinstance(cte := scope.cte_sources.get(table.name), Scope):
            raise _UnresolvedError
        available = _names(cte.expression)
        stacked = [column.name for column in table.find_all(exp.Column)]
        for each in [name] if name in available else set(stacked).intersection(available):
            yield from self.output(cte.expression, each)

    def _source(self, column: exp.Column) -> Scope | exp.Table:
        node = column.parent
        while node is not None:
            scope = self.scopes.get(id(node))
            if scope is not None and column.table in scope.sources:
                return scope.sources[column.table]
            node = node.parent
        raise _UnresolvedError


def _names(query: exp.Expr) -> list[str]:
    if isinstance(query, exp.Subquery):
        return _names(query.this)
    if isinstance(query, exp.SetOperation):
        added = _names(query.right) if query.args.get("by_name") else []
        return list(dict.fromkeys([*_names(query.left), *added])) if added else _names(query.left)
    return (
        [column.alias_or_name for column in query.selects] if isinstance(query, exp.Query) else []
    )
