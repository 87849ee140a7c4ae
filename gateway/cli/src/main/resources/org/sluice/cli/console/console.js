// Selects all of the queue's page at once, and counts the selection. Every page works without this.
const all = document.getElementById("all");
if (all) {
  const boxes = [...all.form.querySelectorAll("input[name=id]")];
  const update = () => {
    const chosen = boxes.filter(box => box.checked).length;
    all.checked = chosen === boxes.length;
    all.indeterminate = chosen > 0 && !all.checked;
    document.getElementById("chosen").textContent = `${chosen} selected`;
    all.form.querySelectorAll("button[name=decision]").forEach(button => { button.disabled = chosen === 0; });
  };
  all.hidden = false;
  all.addEventListener("change", () => boxes.forEach(box => { box.checked = all.checked; }));
  all.form.addEventListener("change", update);
  window.addEventListener("pageshow", update);
  update();
}
