import type {Job} from "../../core/job.js";
import {type Points, concat} from "../../core/space/columns.js";
import type {PlotEnv} from "../internals.js";
import {createJob} from "./layoutJob.js";
import {type Owner, matchMember} from "./matching.js";
import type {Member} from "./member.js";
import {type Numbering, numberDots} from "./numbering.js";
import {type Role, rolesIn} from "./roles.js";

/** The dots of a chart before they are laid out, and each mark's role among them. */
export class Plan implements Numbering {
  readonly owners: Owner[];
  readonly starts: number[];
  readonly home: Points;
  readonly ownerOf: Uint16Array;
  readonly job: Job;
  /** For each dot, its given radius or NaN, if any is given. */
  readonly givenRadii?: Float64Array;
  readonly roleOf: (member: Member) => Role;

  /** `candidates` are those of `all` the members that may own dots. */
  constructor(candidates: Member[], all: Member[], env: PlotEnv) {
    ({owners: this.owners, starts: this.starts, home: this.home, ownerOf: this.ownerOf} = numberDots(candidates));
    for (const member of all) if (!candidates.includes(member)) matchMember(member, this.owners);
    this.roleOf = rolesIn(this, env);
    const roles = this.owners.map(({member}) => this.roleOf(member));
    this.job = createJob(this, roles, all, env);
    const {groups} = this.job;
    this.givenRadii = groups[0].r && concat(groups.map(({r}) => r!));
  }

  /** A dot's radius where it has all the room that it wants. */
  fullRadius(dot: number): number {
    return this.givenRadii?.[dot] || this.owners[this.ownerOf[dot]].member.largest;
  }
}
