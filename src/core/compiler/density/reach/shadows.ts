// Beside each variable that the model sets, the greatest tag that can reach it: one for each element, and a floor
// that holds for them all. A number, and an array whose length parameters decide, has the floor alone.
import type { Model } from '../../../language/model';
import { allStatements, innerStatements, placeSetBy, type ExpressionOf } from '../../../language/syntax';
import { NUMBER } from '../../../language/types';
import type { Node } from '../../ir/ir';
import { allocate, mapElements, reduce, shareable, write } from '../../lower/arrays';
import type { Frame, Site, Unit } from '../../lower/frame';
import { readSelection, select, writeSelection } from '../../lower/indexing';
import { elementAt, inMemory, recipe, scalar, type Operand, type StoredArray } from '../../lower/operand';

/** Element by element. */
export const greatest = (site: Site, reaches: Operand[]): Operand =>
  mapElements(site, reaches, NUMBER, (...tags) =>
    tags.reduce((most, tag) => site.b.op('max', most, tag), site.b.number(0)),
  );

/** Over all their elements. */
export const overall = ({ b }: Site, reaches: Operand[]): Node =>
  reaches.reduce(
    (most, reach) => b.op('max', most, reach.rank === 0 ? reach.value : reduce(b, reach, 'max')),
    b.number(0),
  );

export class Shadows {
  private readonly cells = new Map<string, { floor: number; slot: number }>();
  private readonly floorOnly = new Set<string>();

  constructor({ statements, checked }: Model, { layout }: Unit) {
    const all = allStatements(statements);
    const controlled = new Set(
      all.flatMap((owner) => (checked.randomControl.has(owner) ? allStatements(innerStatements(owner)) : [])),
    );
    for (const statement of all) {
      const place = statement.kind === 'for' ? { name: statement.name, indices: undefined } : placeSetBy(statement);
      if (!place) continue;
      if (!this.cells.has(place.name)) this.cells.set(place.name, { floor: layout.cell(), slot: layout.cell() });
      const varies =
        controlled.has(statement) ||
        (statement.kind === 'assign' && checked.types.get(statement.value)?.hasRandomLength);
      if (varies && !place.indices) this.floorOnly.add(place.name);
    }
  }

  /** No tag reaches anything yet, nor the constants and data that the model may go on to overwrite. */
  clear(site: Site, frame: Frame): void {
    for (const name of this.cells.keys()) this.replace(site, frame, name, scalar(site.b.number(0)));
  }

  floorOf({ b }: Site, name: string): Node {
    const cell = this.cells.get(name)?.floor;
    return cell === undefined ? b.number(0) : b.loadCell(cell, 'f64');
  }

  setFloor({ b }: Site, name: string, tag: Node): void {
    const cell = this.cells.get(name)?.floor;
    if (cell !== undefined) b.storeCell(cell, tag);
  }

  read(site: Site, frame: Frame, name: string): Operand {
    const [elements, floor] = [this.elementsOf(site, frame, name), scalar(this.floorOf(site, name))];
    return elements ? greatest(site, [elements, floor]) : floor;
  }

  /** For a variable that has just been given a new value. */
  replace(site: Site, frame: Frame, name: string, reach: Operand): void {
    const { b } = site;
    const extent = this.elementsOf(site, frame, name);
    this.setFloor(site, name, extent ? b.number(0) : overall(site, [reach]));
    if (!extent) return;
    const { address } = allocate(site, extent, NUMBER, this.cells.get(name)?.slot);
    write(
      b,
      address,
      recipe(extent, NUMBER, (i) => elementAt(reach, i)),
    );
  }

  /** For the elements that indices of data pick. Where they only `may` be set, what reached them still does. */
  update(site: Site, frame: Frame, name: string, place: ExpressionOf<'index'>, reach: Operand, may: boolean): void {
    const elements = this.elementsOf(site, frame, name);
    if (!elements) return this.raise(site, name, [reach]);
    const selection = select(elements, place, frame);
    const tags = may ? greatest(site, [reach, readSelection(site, elements, selection)]) : reach;
    writeSelection(site, elements.address, selection, shareable(site, tags));
  }

  /** For elements that may be any. */
  raise(site: Site, name: string, reaches: Operand[]): void {
    this.setFloor(site, name, overall(site, [scalar(this.floorOf(site, name)), ...reaches]));
  }

  private elementsOf({ b }: Site, frame: Frame, name: string): StoredArray | undefined {
    const [slot, operand] = [this.cells.get(name)?.slot, frame.variables.get(name)?.operand];
    if (slot === undefined || !operand || operand.rank === 0 || this.floorOnly.has(name)) return undefined;
    return inMemory(b, operand, NUMBER, b.loadCell(slot, 'i32'));
  }
}
