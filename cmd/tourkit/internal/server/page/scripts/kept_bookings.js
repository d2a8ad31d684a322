/* exported KeptBookings */

/**
 * @typedef {object} KeptBooking
 * @property {string} id
 * @property {string} token It shows and cancels the booking, so it stays out of the address.
 * @property {string} address Of the settings that it was booked with.
 * @property {number} [party]
 */

// KeptBookings holds this browser's bookings. Where storage is refused they last as long as the page.
class KeptBookings {
  name = `tourkit bookings ${location.pathname}`;
  /** @type {{bookings: KeptBooking[], keys: Record<string, string>}} keys are those of requests that have had no sure answer */
  held = { bookings: [], keys: {} };
  isStored = true;

  // read looks afresh each time, since another tab may have booked.
  read() {
    try {
      const stored = this.isStored && JSON.parse(localStorage.getItem(this.name) ?? "null");
      if (Array.isArray(stored?.bookings) && stored.keys) this.held = stored;
    } catch {
      this.isStored = false;
    }
    return this.held;
  }

  /** @param {Partial<KeptBookings["held"]>} changed */
  write(changed) {
    this.held = { ...this.held, ...changed };
    try {
      localStorage.setItem(this.name, JSON.stringify(this.held));
    } catch {
      this.isStored = false;
    }
  }

  /** @param {string} id */
  find(id) {
    return this.read().bookings.find((booking) => booking.id === id);
  }

  /** @param {KeptBooking} booking */
  add(booking) {
    this.write({ bookings: [...this.read().bookings.filter(({ id }) => id !== booking.id), booking] });
  }

  /** @param {string} id */
  forget(id) {
    this.write({ bookings: this.read().bookings.filter((booking) => booking.id !== id) });
  }

  /**
   * keyFor gives a request the same Idempotency-Key until it is settled, even across a reload, so that a lost reply books once.
   * @param {string} request
   */
  keyFor(request) {
    const { keys } = this.read();
    const key = keys[request] ?? [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(16).padStart(8, "0")).join("");
    this.write({ keys: { ...keys, [request]: key } });
    return key;
  }

  /** @param {string} request */
  settle(request) {
    this.write({ keys: Object.fromEntries(Object.entries(this.read().keys).filter(([other]) => other !== request)) });
  }
}
