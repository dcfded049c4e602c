/** @import { Live } from "../core/live.js" */
import { handOutline } from "../charts/hand.js";
import { h, write } from "../core/dom.js";

/**
 * Says how to connect a glove, for as long as there is none.
 * @param {Live} live
 */
export function noGloves(live) {
  const [address, command] = [h("span"), h("code")];
  const steps = h(
    "ol",
    {},
    h("li", {}, "Put the glove on the same network as this service, and switch it on."),
    h("li", {}, address),
    h("li", {}, "If it does not appear, check that the firewall lets UDP in on that port."),
  );
  const simulation = h("p", { class: "hint" }, "No glove at hand? On the service’s machine, simulate some:");
  const text = h("div", {}, h("h2", {}, "No gloves yet"), steps, simulation, command);
  const element = h("section", { class: "card no-gloves", hidden: true }, handOutline(), text);

  live.on("lab", ({ udp, gloves }) => {
    const colon = udp.lastIndexOf(":");
    const [host, port] = [udp.slice(0, colon), udp.slice(colon + 1)];
    const isAnyAddress = host === "0.0.0.0" || host === "[::]";
    const isLoopback = host.startsWith("127.") || host === "[::1]";
    write(
      address,
      isLoopback
        ? `The service listens on ${udp}, which only its own machine can reach. Start it with --udp 0.0.0.0:${port}.`
        : `Have it send to ${isAnyAddress ? "the service’s machine" : host}, UDP port ${port}.`,
    );
    write(command, `motionstream simulate --to ${isAnyAddress ? "127.0.0.1" : host}:${port} --gloves 4`);
    element.hidden = gloves.length > 0;
  });
  return element;
}
