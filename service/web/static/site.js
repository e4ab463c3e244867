// Conveniences only: every page works without this file.
for (const element of document.querySelectorAll("[data-needs-script]")) element.hidden = false;

for (const button of document.querySelectorAll("[data-print]")) button.addEventListener("click", () => print());

addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll(".coverage details")) details.open = true;
});

// A calendar beside a date field, which itself stays text so that it takes 令和7年8月30日.
for (const picker of document.querySelectorAll("[data-picks]")) {
  const field = document.getElementById(picker.dataset.picks);
  picker.addEventListener("change", () => (field.value = picker.value));
}

for (const zone of document.querySelectorAll(".drop")) {
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    zone.querySelector("input").files = event.dataTransfer.files;
  });
}

for (const form of document.querySelectorAll("form:has(.working)")) {
  const notice = form.querySelector(".working");
  form.addEventListener("submit", () => (notice.hidden = false));
  addEventListener("pageshow", () => (notice.hidden = true));
}
