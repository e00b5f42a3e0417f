// What the modules use of the plain scripts that are loaded beside them.

/** Puts texts in a panel's boxes, by name. `changed` is the box that a message should go to. */
type Type = (texts: Record<string, string>, changed: string) => void;
type Form = HTMLElement & { elements: { namedItem(name: string): { value: string } } };

declare function draggable(form: Form, type: Type): void;
declare function editableTracks(form: Form, type: Type): void;
