'use client';

import { useEffect, useState, type ReactNode } from 'react';
import Cropper, { type Area } from 'react-easy-crop';
import { DraftForm } from './draft';
import type { EditorProps } from './property-editor';
import { useWorkspace } from './workspace';

function CropDraft({
  file,
  url,
  profile,
  close,
}: {
  file: File;
  url: string;
  profile: number;
  close(): void;
}): ReactNode {
  const { save } = useWorkspace();
  const [crop, setCrop] = useState({ x: 0, y: 0 });
  const [zoom, setZoom] = useState(1);
  const [area, setArea] = useState<Area>();
  const send = async (): Promise<void> => {
    const query = new URLSearchParams(
      Object.entries(area ?? {}).map(([name, value]) => [name, String(value)]),
    );
    if (
      !(
        await save({
          method: 'PUT',
          path: `/nodes/${profile}/photo?${query}`,
          body: file,
          done: 'Photo saved.',
        })
      ).error
    )
      close();
  };
  return (
    <DraftForm isDirty onSave={send} onCancel={close}>
      <div className="cropper">
        <Cropper
          image={url}
          aspect={1}
          cropShape="round"
          showGrid={false}
          keyboardStep={10}
          crop={crop}
          zoom={zoom}
          onCropChange={setCrop}
          onZoomChange={setZoom}
          onCropAreaChange={setArea}
          cropperProps={{ role: 'group', 'aria-label': 'The part to keep. Move it with the arrow keys.' }}
        />
      </div>
      <label className="form-field">
        Zoom
        <input
          type="range"
          min={1}
          max={3}
          step={0.05}
          value={zoom}
          onChange={({ target }) => setZoom(Number(target.value))}
        />
        <span className="muted">Drag the picture, or use the arrow keys, to put the face in the circle.</span>
      </label>
    </DraftForm>
  );
}

export function PhotoEditor({ state: { items, may, profile }, path }: EditorProps): ReactNode {
  const { root, save, revision } = useWorkspace();
  const [chosen, setChosen] = useState<{ file: File; url: string }>();
  useEffect(() => chosen && (() => URL.revokeObjectURL(chosen.url)), [chosen]);
  const [photo] = items;
  if (chosen) return <CropDraft {...chosen} profile={profile.id} close={() => setChosen(undefined)} />;
  return (
    <>
      {photo ? (
        <img
          className="avatar photo-now"
          src={`${root}/photo?nodeid=${profile.id}&seen=${revision}`}
          alt="The current photo"
        />
      ) : (
        <p className="empty">There is no photo yet, so the profile shows initials.</p>
      )}
      {may.create && (
        <label className="form-field photo-choice">
          {photo ? 'Choose another photo' : 'Choose a photo'}
          <input
            type="file"
            accept="image/jpeg,image/png,image/webp"
            onChange={({ target }) =>
              target.files?.[0] &&
              setChosen({ file: target.files[0], url: URL.createObjectURL(target.files[0]) })
            }
          />
          <span className="muted">JPEG, PNG or WebP. Location and camera details are removed from it.</span>
        </label>
      )}
      {photo && may.delete && (
        <p className="actions">
          <button
            className="button"
            onClick={() =>
              save({ method: 'DELETE', path: `${path}/items/${photo.id}`, done: 'Photo removed.' })
            }
          >
            Remove the photo
          </button>
        </p>
      )}
    </>
  );
}
