/* exported wireOptions, offerCity, showOptions */

/** @param {Planner} planner */
function wireOptions(planner) {
  /** @type {Record<string, (input: HTMLInputElement) => Partial<Settings>>} */
  const readers = {
    back: ({ checked }) => ({ back: checked }),
    date: ({ value }) => ({ date: value, holiday: false }),
    holiday: ({ checked }) => ({ holiday: checked }),
    start: ({ value }) => ({ start: secondsOf(value) }),
    days: ({ value }) => ({ days: Number(value) }),
    lunch: ({ value }) => ({ lunch: Number(value) }),
    interests: () => ({ interests: [...byId("interests").querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value) }),
    modes: () => ({ transit: control("transit").checked }),
    "max-walk": ({ value }) => ({ maxWalk: Number(value) }),
    "step-free": ({ checked }) => ({ stepFree: checked }),
    lang: ({ value }) => ({ lang: value }),
  };
  for (const [id, read] of Object.entries(readers)) {
    byId(id).onchange = ({ target }) => {
      const input = /** @type {HTMLInputElement} */ (target);
      if (input.validity.valid) planner.change(read(input));
    };
  }
  // A date or a time that is left half typed goes back to the plan's.
  for (const id of ["date", "start"]) byId(id).onblur = () => control(id).validity.valid || showOptions(planner);
  byId("city").onchange = () => {
    const { date, start, length, days, lunch, stepFree, maxWalk } = planner.settings;
    planner.change({ ...blankSettings(), date, start, length, days, lunch, stepFree, maxWalk, city: control("city").value });
  };
  byId("whole").onclick = () => {
    planner.change(settingsAt(planner.settings.whole).settings);
    byId("length").focus();
  };
  byId("options").toggleAttribute("open", matchMedia("(min-width: 1100px)").matches);
}

/**
 * offerCity fills in what differs from city to city.
 * @param {CityFacts} city
 * @param {CityFacts[]} cities
 */
function offerCity(city, cities) {
  document.title = `Plan your day in ${city.name}`;
  byId("title-in").textContent = "in";
  byId("title-city").textContent = cities.length < 2 ? city.name : "";
  byId("city").replaceChildren(...cities.map(({ id, name }) => new Option(name, id, false, id === city.id)));
  byId("city").hidden = cities.length < 2;
  const categories = city.categories.filter((category) => !/[=;]/.test(category)); // which the API's interests cannot name
  byId("interests").replaceChildren(...categories.map((value) => html("label", { class: "chip" }, html("input", { type: "checkbox", value }), value)));
  byId("interests-box").hidden = categories.length < 2;
  byId("getting-about").hidden = city.mode !== "walking";
  byId("modes").hidden = !city.transit;
  const languages = city.languages.map((code) => new Option(languageName(code), code)).filter((option) => option.text);
  byId("lang").replaceChildren(new Option("Local names", ""), ...languages.sort((a, b) => a.text.localeCompare(b.text)));
  byId("lang-box").hidden = !languages.length;
  byId("credits").replaceChildren(...city.credits.map(({ text, url }) => html("p", {}, text, " ", url && linkTo({ text: url, url }))));
}

/** @param {string} code */
function languageName(code) {
  try {
    return new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(code) ?? "";
  } catch {
    return ""; // a map's tag need not be a language's
  }
}

/** @param {Planner} planner */
function showOptions(planner) {
  const s = planner.settings;
  for (const [id, value] of Object.entries({ date: s.date, start: clock(s.start), lang: s.lang ?? "" })) {
    if (control(id).value !== value) control(id).value = value; // which would move the caret of one who is typing
  }
  for (const [id, checked] of Object.entries({ back: s.back, holiday: s.holiday, transit: s.transit, "on-foot": !s.transit, "step-free": s.stepFree })) control(id).checked = checked;
  for (const box of byId("interests").querySelectorAll("input")) box.checked = s.interests.includes(box.value);
  fillMenu("days", Array.from({ length: planner.mostDays }, (_, i) => i + 1), s.days, (days) => plural(days, "day"));
  fillMenu("lunch", [0, 1800, 2700, 3600, 5400], s.lunch, (seconds) => (seconds ? duration(seconds) : "No lunch"));
  fillMenu("max-walk", [0, 1000, 2000, 3000, 5000, 8000, 12000], s.maxWalk, (metres) => (metres ? metresText(metres) : "No limit"));
  byId("options-summary").textContent = dotted(dateText(s.date, "short"), clock(s.start), s.days > 1 && plural(s.days, "day"),
    s.must.length > 0 && plural(s.must.length, "must-see"), s.avoid.length > 0 && `${s.avoid.length} dropped`,
    s.lunch > 0 && "lunch",
    s.transit && "public transport", s.stepFree && "step-free", s.maxWalk > 0 && `at most ${metresText(s.maxWalk)}`, ...s.interests);

  byId("start-set").hidden = !s.origin;
  byId("start-name").replaceChildren(removable(s.place || "Your start", () => {
    planner.change({ origin: null, place: "" });
    byId("locate").focus();
  }));
  byId("rest").hidden = !s.whole;
  byId("rest-text").textContent = `The rest of your day, from ${clock(s.start)}. You have seen ${plural(s.seen.length, "sight")}.`;
  showPicks(planner);
}

/** @param {Planner} planner */
function showPicks(planner) {
  const { settings: s, town } = planner;
  /** @type {(text: string, undone: Partial<Settings>) => HTMLElement} */
  const pick = (text, undone) => removable(text, () => {
    planner.change(undone);
    (byId("picks").querySelector("button") ?? byId("length")).focus();
  });
  const picks = [
    ...s.must.map((id) => pick(`Must see ${town?.nameOf(id)}`, { must: without(s.must, id) })),
    ...s.avoid.map((id) => pick(`Without ${town?.nameOf(id)}`, { avoid: without(s.avoid, id) })),
    ...(s.assumeHours ? [] : [pick("Unknown hours count as open", { assumeHours: true })]),
  ];
  byId("picks").replaceChildren(...picks);
  byId("picks-box").hidden = !picks.length;
}
