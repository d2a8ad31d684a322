/* exported wireBooking, showBookings, bearer, showLostBooking */

/** @param {KeptBooking | undefined} booking */
const bearer = (booking) => ({ Authorization: `Bearer ${encodeURIComponent(booking?.token ?? "")}` });

// A change of settings must not stop a request that books or cancels, or its outcome would be lost.
const NEVER = new AbortController().signal;

/** @param {Planner} planner */
function wireBooking(planner) {
  const confirm = /** @type {HTMLDialogElement} */ (byId("confirm"));
  byId("book").onclick = () => control("party").reportValidity() && book(planner);
  byId("cancel").onclick = () => {
    byId("confirm-note").textContent = "";
    confirm.showModal();
  };
  byId("confirm-no").onclick = () => confirm.close();
  byId("confirm-yes").onclick = async () => {
    byId("confirm-note").textContent = "Cancelling…";
    const failure = await cancel(planner);
    byId("confirm-note").textContent = failure;
    if (failure) return;
    confirm.close();
    byId("length").focus();
  };
  byId("private-link").onclick = () => {
    const token = planner.kept.find(planner.settings.booking)?.token ?? "";
    copyLink(`${addressOf(planner.settings)}&${new URLSearchParams({ token })}`, byId("booked-note"), "Whoever has it can see and cancel the booking.");
  };
}

/** @param {DayPlan[]} plans */
const visitsOf = (plans) => JSON.stringify(plans.map(({ stops }) => stops.map((stop) => [stop.poi, stop.arrive_s])));

/** @param {Planner} planner */
async function book(planner) {
  const { settings, kept } = planner;
  const [party, note] = [Number(control("party").value), byId("book-note")];
  const body = { ...touristOf(settings), budget_s: settings.length, party };
  const wish = JSON.stringify([settings.city, body]);
  const shown = visitsOf(planner.plannedDays.map((day) => day.plan));
  control("party").disabled = byId("book").inert = true;
  note.textContent = "Booking…";
  try {
    /** @type {{id: string, token: string, plan: {tourists: DayPlan[]}}} */
    const { id, token, plan } = await requestJSON([settings.city, "bookings"], { signal: NEVER, body, headers: { "Idempotency-Key": kept.keyFor(wish) } });
    const booked = { ...settings, booking: id };
    kept.add({ id, token, party, address: addressOf(booked) });
    kept.settle(wish);
    note.textContent = "";
    planner.notice = visitsOf(plan.tourists) === shown ? "" : "The booked plan differs from the one that you saw. Check its stops and times.";
    planner.change(booked);
    byId("booked-title").focus();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!error.isPassing) kept.settle(wish);
    const doubt = error.isPassing && error.status !== 429 ? " It is not known whether you are booked. Press the button again; that cannot book twice." : " Nothing is booked.";
    const offers = offersOf(planner, error, settings).map(({ text, take }) => button(text, () => {
      byId("book").focus();
      take();
    }));
    note.replaceChildren(html("p", { class: "caution" }, failureText(error), doubt), html("div", { class: "actions" }, offers));
    note.scrollIntoView({ block: "nearest" });
  } finally {
    control("party").disabled = byId("book").inert = false;
    if (document.activeElement === document.body) byId("book").focus();
  }
}

/**
 * cancel gives a sentence if it fails.
 * @param {Planner} planner
 */
async function cancel(planner) {
  const { settings: { city, booking }, kept } = planner;
  try {
    await request([city, "bookings", booking], { signal: NEVER, method: "DELETE", headers: bearer(kept.find(booking)) });
  } catch (error) {
    // After a lost reply, the second try finds it gone.
    if (!(error instanceof Refusal && error.status === 404)) return `${failureText(error)} The booking may still stand.`;
  }
  kept.forget(booking);
  planner.notice = "Your booking is cancelled.";
  planner.change({ booking: "" });
  return "";
}

/**
 * showBookings shows the booking that is open or the form for one, and lists the others.
 * @param {Planner} planner
 */
function showBookings(planner) {
  const { settings, kept, bookingLimits } = planner;
  const open = kept.find(settings.booking);
  byId("book-box").hidden = !bookingLimits || Boolean(settings.booking);
  byId("book").textContent = settings.days > 1 ? "Book this trip" : "Book this day";
  control("party").max = String(bookingLimits?.max_party ?? "");
  byId("booked").hidden = !open;
  byId("booked-title").textContent = `Your booking${open?.party ? ` for ${open.party === 1 ? "1 person" : `${open.party} people`}` : ""}`;
  byId("booked-text").textContent = `Its reference is ${open?.id}. If you change an option you get a new plan, and this booking stands. ${
    kept.isStored ? "" : "This browser cannot keep it, so save the private link."}`;
  const others = (bookingLimits ? kept.read().bookings : []).filter(({ id }) => id !== open?.id).map(({ address }) => settingsAt(address).settings).filter((s) => s.date);
  byId("bookings").hidden = !others.length;
  byId("bookings-list").replaceChildren(...others.sort((a, b) => b.date.localeCompare(a.date)).map((s) => (
    placeButton(`${dateText(s.date, "short")}, ${clock(s.start)}`, planner.cities.find(({ id }) => id === s.city)?.name ?? s.city, () => {
      planner.change(s);
      byId("booked-title").focus();
    }))));
}

/** @param {Planner} planner */
function showLostBooking(planner) {
  const { settings: { booking }, kept } = planner;
  byId("booked").hidden = true;
  showStatus("failed", "No such booking");
  showProblem(kept.find(booking) ? "This booking has been cancelled, or is not known." : "A booking opens only in the browser that made it, or from its private link.", [{
    text: "Plan without it",
    take: () => {
      kept.forget(booking);
      planner.change({ booking: "" });
    },
  }]);
}
