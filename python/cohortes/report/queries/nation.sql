select region, name from regions
where level = 'nation'
