select region, name from regions
where level = 'region'
order by region
