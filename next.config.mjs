/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // lib/web/rewrite.ts has already dealt with trailing slashes.
  skipTrailingSlashRedirect: true,
  turbopack: { root: import.meta.dirname },
};
