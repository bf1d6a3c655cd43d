// Channels stand for reaches, and landscape units for subbasins.
import { SwatlabError } from "../../util/errors.js";
import { groupBy } from "../../util/lists.js";
import type { FilterUnits, Geography } from "../geography.js";
import type { ModelFolder } from "../model-folder.js";
import { Connections, type PlusObject } from "./connections.js";
import type { PlusControl } from "./control.js";
import { readLandscapeUnits, readRoutingUnits } from "./land-units.js";
import { rainReader, readStations } from "./weather.js";

/** For each object, the landscape units that it serves. */
type Served = Map<PlusObject, Set<number>>;

const areaOf = (objects: readonly PlusObject[]): number => objects.reduce((sum, { area }) => sum + area, 0);

class PlusNetwork {
  readonly connections: Connections;
  readonly channels: readonly PlusObject[];
  /** The HRUs of each landscape unit. */
  readonly units: readonly PlusObject[][];
  /** For each HRU, its routing unit. */
  readonly routedBy = new Map<PlusObject, PlusObject>();

  constructor(control: PlusControl) {
    const connections = (this.connections = new Connections(control));
    this.channels = connections.all(connections.all("sdc").length > 0 ? "sdc" : "cha");
    const routing = readRoutingUnits(control, connections);
    routing.forEach((members, i) => {
      for (const member of members) this.routedBy.set(member, connections.all("ru")[i]);
    });
    this.units = readLandscapeUnits(control, connections) ?? routing;
  }

  /** The objects that most of its water passes, in order, to the edge of the model. */
  flowPath(from: PlusObject): PlusObject[] {
    const passed = new Set([from]);
    for (let at = this.next(from); at; at = this.next(at)) {
      if (passed.has(at)) {
        throw new SwatlabError(`The water of ${at.type} ${at.id} flows back to it. Mend its outflows.`, at.row.place);
      }
      passed.add(at);
    }
    return [...passed].slice(1);
  }

  channelBelow(from: PlusObject): PlusObject | undefined {
    return this.flowPath(from).find((object) => this.channels[object.id - 1] === object);
  }

  /** The aquifers that an object recharges, directly or through its routing unit or another aquifer. */
  aquifersBelow(from: PlusObject): PlusObject[] {
    const found = new Set([from, this.routedBy.get(from) ?? from]);
    for (const object of found) {
      for (const { to } of this.connections.outflows(object)) if (to.type === "aqu") found.add(to);
    }
    return [...found].filter(({ type }) => type === "aqu");
  }

  private next(object: PlusObject): PlusObject | undefined {
    return this.connections.receiver(object) ?? this.routedBy.get(object);
  }
}

function servedBy(units: readonly (readonly PlusObject[])[]): Served {
  const served: Served = new Map();
  units.forEach((objects, i) => {
    for (const object of objects) served.set(object, (served.get(object) ?? new Set<number>()).add(i + 1));
  });
  return served;
}

/**
 * An object with no land of its own belongs to the next channel downstream that has land, or else to the last one
 * upstream that has.
 */
function servedOnRiver(
  network: PlusNetwork,
  objects: readonly PlusObject[],
  outletsOfUnits: readonly PlusObject[][],
): Served {
  const direct = servedBy(outletsOfUnits);
  const pathsToOutlet = outletsOfUnits.map((mouth) =>
    mouth.flatMap((channel) => {
      const flowPath = network.flowPath(channel);
      return flowPath.some((object) => direct.has(object)) ? [] : flowPath;
    }),
  );
  const above = servedBy(pathsToOutlet);
  return new Map(
    objects.map((object) => {
      const own = [object, ...network.flowPath(object)].map((at) => direct.get(at)).find(Boolean);
      return [object, own ?? above.get(object) ?? new Set()];
    }),
  );
}

function select(noun: string, served: Served, subbasins: readonly number[]): FilterUnits {
  const chosen = new Set(subbasins);
  const touched = [...served].filter(([, units]) => [...units].some((id) => chosen.has(id)));
  const groups = groupBy(touched, ([, units]) => [...units].every((id) => chosen.has(id)));
  const [numbers, shared] = [true, false].map((whole) => (groups.get(whole) ?? []).map(([{ id }]) => id));
  return { noun, numbers, shared };
}

function unitsIn(
  network: PlusNetwork,
  outletsOfUnits: PlusObject[][],
  extension: string,
  subbasins: readonly number[],
): FilterUnits {
  const { connections, channels, units } = network;
  if (extension === "hru" || extension === "sol") {
    return select("HRUs", servedBy(units.map((own) => own.filter(({ type }) => type === "hru"))), subbasins);
  }
  if (extension === "res")
    return select("reservoirs", servedOnRiver(network, connections.all("res"), outletsOfUnits), subbasins);
  if (["rte", "swq", "sdc", "cha"].includes(extension)) {
    return select("channels", servedOnRiver(network, channels, outletsOfUnits), subbasins);
  }
  if (extension !== "aqu") {
    return { refusal: "only parameters of HRUs, soils, aquifers, channels and reservoirs belong to a place" };
  }
  const aquifers = units.map((hrus) => hrus.flatMap((hru) => network.aquifersBelow(hru)));
  return select("aquifers", servedBy(aquifers), subbasins);
}

export function readPlusGeography(folder: ModelFolder, control: PlusControl): Geography {
  const network = new PlusNetwork(control);
  const outletsOfUnits: PlusObject[][] = [];
  const subbasins = network.units.map((hrus, i) => {
    const routingGroups = [...groupBy(hrus, (hru) => network.routedBy.get(hru) ?? hru)];
    const [main, members] = routingGroups.sort(([, a], [, b]) => areaOf(b) - areaOf(a)).at(0) ?? [];
    const channel = members && network.channelBelow(members[0]);
    // Land beside a reservoir at the outlet reaches no channel.
    const flowPath = members ? network.flowPath(members[0]) : [];
    outletsOfUnits.push(channel ? [channel] : flowPath.filter(({ type }) => type === "res"));
    return { id: i + 1, gisId: main?.type === "ru" ? main.gisId : i + 1, area: areaOf(hrus), reach: channel?.id };
  });
  const land = groupBy(subbasins, ({ reach }) => reach);
  const reaches = network.channels.map((channel) => {
    const [flowPath, below] = [network.flowPath(channel), network.channelBelow(channel)];
    const between = below ? flowPath.slice(0, flowPath.indexOf(below)) : flowPath;
    const largest = [...(land.get(channel.id) ?? [])].sort((a, b) => b.area - a.area).at(0);
    const reservoirs = between.filter(({ type }) => type === "res").map(({ id }) => id);
    return { id: channel.id, gisId: channel.gisId, downstream: below?.id, subbasin: largest?.id, reservoirs };
  });
  return {
    reaches,
    subbasins,
    unitsIn: (extension, chosen) => unitsIn(network, outletsOfUnits, extension, chosen),
    stations: () => readStations(folder, control),
    rainAreas: () => {
      const rainAt = rainReader(folder, control);
      const unitOf = new Map(network.units.flatMap((hrus, i) => hrus.map((hru) => [hru, i + 1] as const)));
      return [...network.connections.all("hru"), ...network.connections.all("hlt")].map((hru) => {
        return { subbasin: unitOf.get(hru), hrus: [hru.id], area: hru.area, rain: rainAt(hru.row) };
      });
    },
  };
}
