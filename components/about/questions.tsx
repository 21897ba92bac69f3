import { Fragment, type ReactNode } from 'react';

const ANSWERS = {
  'Who has a profile?':
    'Everyone whom the institution’s staff records list as active and visible. When someone leaves, their profile is withdrawn. If they return, it comes back at the same address.',
  'A name, title or address is wrong. How is it corrected?':
    'These come from staff records, so ask your department or human resources office to correct them there. The profile follows at the next update.',
  'How do I edit my profile?':
    'Sign in, and choose Edit my profile. You can add a photo, an overview, awards, grants and more, remove publications that are not yours, and decide who sees each part. You can also name a proxy to do it for you.',
  'Why is a publication missing?':
    'A profile lists the publications that have been linked to that person on this site. Recent work, and work outside the indexes that the site draws on, may not be linked yet. The owner of a profile can sign in and add it.',
  'What is a concept?':
    'A subject that publications are about. Most are Medical Subject Headings, which indexers assign to the articles in PubMed and arrange in a tree from broad to narrow.',
  'Can search engines see my e-mail address?':
    'Not by default. It is shown to people who read the site, and withheld from programs that identify themselves as crawlers and from the open data.',
  'Will a link to a profile keep working?':
    'Yes. A profile keeps its address for good, and after a change of name the old address still leads to it.',
};

export function Questions(): ReactNode {
  return Object.entries(ANSWERS).map(([question, answer]) => (
    <Fragment key={question}>
      <h2>{question}</h2>
      <p>{answer}</p>
    </Fragment>
  ));
}
