const byId = (id) => document.getElementById(id);

byId("branches-button").addEventListener("click", ({ currentTarget }) => {
  byId("branches").hidden = !byId("branches").hidden;
  currentTarget.setAttribute("aria-expanded", String(!byId("branches").hidden));
});

byId("hours-button").addEventListener("click", () => {
  byId("hours").hidden = false;
  byId("hours-close").focus();
});

// A barrier put in on purpose: focus does not go back to the button that opened the dialog.
const closeHours = () => {
  byId("hours").hidden = true;
};
byId("hours-close").addEventListener("click", closeHours);
byId("hours").addEventListener("keydown", (event) => {
  if (event.key === "Escape") closeHours();
  if (event.key === "Tab") event.preventDefault();
});
