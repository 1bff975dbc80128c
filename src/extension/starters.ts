/** A template or an example, as the quick pick shows it. */
export interface Starter {
  /** The file's name, up to `.sim.yaml`. */
  stem: string;
  /** Replaces `.sim.yaml`. */
  ending?: string;
  label: string;
  /** The method, beside the label. */
  description?: string;
  detail?: string;
  text: string;
}

/** A file's `title` names it, and its first comment line says what it teaches. */
export function describeStarter(stem: string, text: string): Starter {
  const title = /^title: *(["']?)(.+)\1$/m.exec(text)?.[2];
  const description = /^method: *(\w+)/m.exec(text)?.[1] ?? 'simulate';
  return { stem, label: title ?? stem, description, detail: /^#+ *(\S.*)/m.exec(text)?.[1], text };
}
