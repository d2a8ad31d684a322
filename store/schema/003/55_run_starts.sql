-- For a tourist with a latest start, start_s is the time chosen, and this is when the itineraries of their front set out.
ALTER TABLE run_tourists ADD COLUMN front_start_s INTEGER;
