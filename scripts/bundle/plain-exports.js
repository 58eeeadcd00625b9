// Rolldown exports each name of a shared chunk through a getter, which every use from another chunk then calls.
const GETTER =
  /^Object\.defineProperty\(exports, "([\w$]+)", \{\s+enumerable: true,\s+get: function ?\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);$/gm;
const NEVER_REASSIGNED = /^(?:const |(?:async )?function\*? |var (?=[\w$]+ = class\b))([\w$]+)/gm;

export const plainExports = {
  name: 'plain-exports',
  renderChunk(code) {
    const fixed = new Set(Array.from(code.matchAll(NEVER_REASSIGNED), ([, name]) => name));
    return code.replace(GETTER, (getter, exported, name) =>
      fixed.has(name) ? `exports.${exported} = ${name};` : getter,
    );
  },
};
