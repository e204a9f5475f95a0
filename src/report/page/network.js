// The documents that page.cpp wrote into the page.
import { byId } from "./dom.js";

export const result = JSON.parse(byId("result-data").textContent);
export const network = JSON.parse(byId("network-data").textContent);
export const roadLegs = JSON.parse(byId("roads-data").textContent);
