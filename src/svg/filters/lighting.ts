import { usedColor } from '../../css/values/color.js';
import { toRadians } from '../../geometry/matrix.js';
import type { Light, Spot, Vector3 } from '../../scene/filter.js';
import type { StepDraft } from './graph.js';
import type { FilterPrimitive, PrimitiveReader } from './primitive.js';

const GREATEST_EXPONENT = 128;

export const feDiffuseLighting: PrimitiveReader = (primitive) => lighting(primitive, 'diffuseConstant', undefined);

export const feSpecularLighting: PrimitiveReader = (primitive) => {
  const shininess = Math.max(1, Math.min(primitive.number('specularExponent', 1), GREATEST_EXPONENT));
  return lighting(primitive, 'specularConstant', shininess);
};

function lighting(primitive: FilterPrimitive, reflectanceName: string, shininess: number | undefined): StepDraft {
  const input = primitive.input();
  const [source] = primitive.children('feDistantLight', 'fePointLight', 'feSpotLight');
  if (!source) return primitive.fail('it has no light source');
  return {
    operation: {
      kind: 'lighting',
      light: readLight(source),
      color: usedColor(primitive.style.lightingColor, primitive.style),
      surfaceScale: primitive.number('surfaceScale', 1),
      reflectance: Math.max(primitive.number(reflectanceName, 1), 0),
      shininess,
      spacing: primitive.spacing(),
    },
    inputs: [input],
  };
}

function readLight(source: FilterPrimitive): Light {
  if (source.element.name === 'feDistantLight') {
    const azimuth = toRadians(source.number('azimuth', 0));
    const elevation = toRadians(source.number('elevation', 0));
    const level = Math.cos(elevation);
    return {
      kind: 'distant',
      direction: { x: Math.cos(azimuth) * level, y: Math.sin(azimuth) * level, z: Math.sin(elevation) },
    };
  }
  const position = source.point('x', 'y', 'z');
  return {
    kind: 'point',
    position,
    spot: source.element.name === 'feSpotLight' ? readSpot(source, position) : undefined,
  };
}

function readSpot(source: FilterPrimitive, position: Vector3): Spot {
  const target = source.point('pointsAtX', 'pointsAtY', 'pointsAtZ');
  const [x, y, z] = [target.x - position.x, target.y - position.y, target.z - position.z];
  const length = Math.hypot(x, y, z) || 1;
  const angle = Math.abs(source.number('limitingConeAngle', 90));
  return {
    axis: { x: x / length, y: y / length, z: z / length },
    exponent: source.number('specularExponent', 1),
    cutoff: Math.cos(toRadians(Math.min(angle, 90))),
  };
}
