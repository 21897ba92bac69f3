'use client';
import dynamic from 'next/dynamic';

// Every profile, network and connection shares one route. These keep d3 and Leaflet out of its scripts.

export const GraphView = dynamic(() => import('./graph/view').then((module) => module.GraphView), {
  ssr: false,
});
export const MapView = dynamic(() => import('./map/view').then((module) => module.MapView), { ssr: false });
