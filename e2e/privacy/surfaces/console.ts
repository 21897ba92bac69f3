const page = (...paths) => ({ audience: 'page', requests: () => paths });

export default {
  '/admin': page('/admin'),
};
