import { download } from '@/lib/admin/download';
import { exportOntology, OWL_FORMATS } from '@/lib/ontology/owl/export';
import { MEDIA_TYPES } from '@/lib/rdf/writers';
import { choiceParam } from '@/lib/web/query';

export const GET = download(async ({ db, ontology }, query) => {
  const format = choiceParam(query, 'format', OWL_FORMATS) ?? 'rdfxml';
  return {
    name: format === 'ttl' ? 'ontology.ttl' : 'ontology.owl',
    mediaType: MEDIA_TYPES[format],
    text: await exportOntology(db, ontology, format),
  };
});
