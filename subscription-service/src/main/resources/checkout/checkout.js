// The page works without this script. It adds the test cards' buttons, waiting, and the embedded checkout's messages.
(() => {
  "use strict";
  const page = document.body.dataset;
  const form = document.querySelector("form");
  const notice = document.querySelector(".notice");
  const problem = document.querySelector(".problem");
  const waiting = notice?.classList.contains("waiting");
  const paid = notice?.classList.contains("good");
  const tried = "tried" in page;

  // Shows the result once the order has changed.
  async function watch() {
    try {
      const answer = await fetch(`/checkout/${page.token}/status`);
      if (answer.ok && (await answer.text()) !== page.version) {
        location.replace(page.result);
        return;
      }
    } catch {
      // The connection may come back.
    }
    setTimeout(watch, 1500);
  }

  function takeCards() {
    const submit = form.querySelector("[type=submit]");
    const number = form.elements.card_number;
    for (const sample of document.querySelectorAll("[data-card]")) {
      sample.addEventListener("click", () => {
        number.value = sample.dataset.card;
        submit.focus();
      });
    }
    form.addEventListener("submit", () => {
      if (page.embedder && "handsOver" in form.dataset) {
        // The pop-up has no opener to report to once it has been to the provider, so the order is watched instead.
        if (!form.target) watch();
        form.target = `perennial-${page.order}`;
        window.open("", form.target, "popup,width=520,height=760");
      } else {
        submit.disabled = true;
      }
    });
    // The back button can bring the page back as it was left.
    addEventListener("pageshow", () => (submit.disabled = false));
  }

  function reportToEmbedder() {
    const tell = (type, detail) => parent.postMessage({ type, detail }, page.embedder);
    const fail = (about, message) => tell("failure", { orderId: page.order, code: about.dataset.code, message });
    const measure = () => tell("size", { height: Math.ceil(document.body.getBoundingClientRect().height) });
    measure();
    new ResizeObserver(measure).observe(document.body);
    if (paid) tell("success", { orderId: page.order });
    else if (notice && !waiting) fail(notice, notice.querySelector("h2").textContent);
    else if (problem && tried) fail(problem, problem.textContent);
  }

  if (form) takeCards();
  if (waiting) watch();
  if (page.embedder) reportToEmbedder();
  if ("popup" in page && (paid || (form && !tried))) window.close();
})();
