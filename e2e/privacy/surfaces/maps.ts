export default {
  '/admin/maps': { audience: 'page', requests: () => ['/admin/maps'] },
};
