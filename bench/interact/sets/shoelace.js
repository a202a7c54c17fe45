import "@shoelace-style/shoelace/dist/themes/light.css";
import "@shoelace-style/shoelace/dist/shoelace.js";

for (const opener of document.querySelectorAll("[data-shows]"))
  opener.addEventListener("click", () => document.getElementById(opener.dataset.shows).show());
