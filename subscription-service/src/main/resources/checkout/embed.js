// Perennial.mount({ token, target, onSuccess, onFailure }) shows an order's checkout inside an element of this page.
(() => {
  "use strict";
  const script = document.currentScript.src;
  const origin = new URL(script).origin;
  const TIME_TO_SPEAK = 3000;

  function mount({ token, target, onSuccess, onFailure } = {}) {
    const element = typeof target === "string" ? document.querySelector(target) : target;
    if (!(element instanceof Element)) {
      throw new TypeError("Perennial.mount: target must be an element, or a selector that finds one");
    }
    if (typeof token !== "string" || !token) {
      throw new TypeError("Perennial.mount: token must be the order's token");
    }

    const frame = document.createElement("iframe");
    frame.title = "Checkout";
    frame.src = `${origin}/checkout/${encodeURIComponent(token)}?embed=${encodeURIComponent(location.origin)}`;
    Object.assign(frame.style, { display: "block", width: "100%", height: "640px", border: "0" });

    let heard = false;
    let paid = false;
    let silence;

    function receive(event) {
      if (event.source !== frame.contentWindow || event.origin !== origin) return;
      const { type, detail } = event.data;
      heard = true;
      if (type === "size") {
        frame.style.height = `${detail.height}px`;
      } else if (type === "failure") {
        onFailure?.(detail);
      } else if (type === "success" && !paid) {
        paid = true;
        onSuccess?.(detail);
      }
    }

    function destroy() {
      clearTimeout(silence);
      removeEventListener("message", receive);
      frame.remove();
    }

    // A frame that the browser has refused to show loads like any other, and then says nothing.
    function expectWord() {
      silence = setTimeout(() => {
        if (heard) return;
        destroy();
        onFailure?.({
          code: "checkout_unavailable",
          message: `The checkout did not load. Check the token, and that embed_origins lists ${location.origin}.`,
        });
      }, TIME_TO_SPEAK);
    }

    addEventListener("message", receive);
    frame.addEventListener("load", expectWord, { once: true });
    element.append(frame);
    return { destroy };
  }

  window.Perennial = Object.freeze({ mount });
})();
