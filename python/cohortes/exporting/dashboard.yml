# The Superset dashboard. `params` are Superset's own, and a metric is a measure of `bi.measures`.
title: Population projections

# Each is a fact of the star, joined to these dimensions. A dataset with no rows loses its charts.
datasets:
  indicators: [years]
  population: [years, ages]
  events: [years, ages]
  regional_indicators: [years, regions, scenarios]

# Each acts on the charts that name it.
filters:
  Scenario: {column: scenario, several: false}
  Year: {column: year, several: false}
  Scenarios to compare: {column: scenario, several: true}

rows:
  - - name: Population on 1 January
      dataset: population
      filters: [Scenario, Year]
      size: [4, 22]
      params: &number {viz_type: big_number_total, metric: population, y_axis_format: ",.0f"}
    - name: Aged 65 and over, in percent
      dataset: population
      filters: [Scenario, Year]
      size: [4, 22]
      params: {<<: *number, metric: share_65_plus, y_axis_format: .2f}
    - name: Old-age dependency, in percent
      dataset: population
      filters: [Scenario, Year]
      size: [4, 22]
      params: {<<: *number, metric: old_dependency, y_axis_format: .2f}

  - - name: Population by scenario
      dataset: indicators
      filters: [Scenarios to compare]
      size: [7, 60]
      params: &by_year
        viz_type: echarts_timeseries_line
        x_axis: date
        time_grain_sqla: P1Y
        x_axis_time_format: "%Y"
        tooltipTimeFormat: "%Y"
        metrics: [population]
        groupby: [scenario]
        y_axis_format: ~s
        truncateYAxis: true
        rich_tooltip: true
        showTooltipTotal: false
        show_legend: true
        legendType: plain
        row_limit: 50000
        adhoc_filters:
          - {expressionType: SQL, clause: WHERE, sqlExpression: population is not null}
    - name: Pyramid, by five years of age
      dataset: population
      filters: [Scenario, Year]
      size: [5, 60]
      params:
        viz_type: echarts_timeseries_bar
        orientation: horizontal
        x_axis: five_year_start
        xAxisForceCategorical: true
        x_axis_sort: name
        x_axis_sort_asc: true
        groupby: [sex]
        stack: Stack
        metrics:
          - expressionType: SQL
            label: people
            sqlExpression: case when min(sex) = 'male' then -1 else 1 end * MEASURE(population)
        y_axis_format: (~s
        rich_tooltip: true
        showTooltipTotal: false
        show_legend: true
        row_limit: 1000

  - - name: Components of growth
      dataset: events
      filters: [Scenario]
      size: [7, 50]
      params:
        <<: *by_year
        metrics: [births, deaths, immigration, emigration]
        groupby: []
        truncateYAxis: false
        adhoc_filters: []
    - name: Natural growth and net migration
      dataset: events
      filters: [Scenario]
      size: [5, 50]
      params:
        <<: *by_year
        viz_type: echarts_timeseries_bar
        metrics: [natural_growth, net_migration]
        groupby: []
        stack: Stack
        truncateYAxis: false
        adhoc_filters: []

  - - name: Regions at the regional horizon
      dataset: regional_indicators
      filters: [Scenario]
      size: [5, 66]
      params:
        viz_type: table
        query_mode: aggregate
        groupby: [region_name, year]
        metrics: [population, share_65_plus]
        order_desc: true
        include_search: true
        show_cell_bars: true
        row_limit: 1000
        adhoc_filters:
          - {expressionType: SQL, clause: WHERE, sqlExpression: year = regional_horizon}
    - name: Projected growth of the regions, per 1,000 people a year
      dataset: regional_indicators
      filters: [Scenario]
      size: [7, 66]
      params:
        viz_type: echarts_timeseries_bar
        x_axis: region_name
        x_axis_sort: total_growth_rate
        x_axis_sort_asc: false
        xAxisLabelRotation: 90
        xAxisLabelInterval: "0"
        metrics: [total_growth_rate]
        groupby: []
        y_axis_format: .1f
        show_legend: false
        row_limit: 1000
        adhoc_filters:
          - {expressionType: SQL, clause: WHERE, sqlExpression: is_projected}
