// showSwitches shows the one panel of the evaluation that the form's buttons name.
function showSwitches(form) {
  form.onchange = () => {
    const chosen = new FormData(form);
    for (const panel of document.querySelectorAll(".panel")) {
      panel.hidden = panel.dataset.scenario !== chosen.get("scenario") || panel.dataset.group !== chosen.get("group");
    }
  };
  form.onchange();
}
