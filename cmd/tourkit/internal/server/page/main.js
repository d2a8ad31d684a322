new Planner().open();
