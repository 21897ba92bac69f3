/** A display name without the title before it or the degrees after it: "Dr. Ada Quill, MD, PhD" gives "Ada Quill". */
export const searchName = (name: string): string =>
  name.replace(/^(Dr|Prof)\.? /, '').replace(/, \p{Lu}\p{Ll}?\.?\p{Lu}.*/u, '');
