sentences: {}
phrases: {}
