// Animations of one shape, `#t`. scripts/expected-motion.mjs has Chromium measure it at each of the times.
export const TIMES = [0, 0.35, 0.9, 1.3, 2.15, 3.7, 7.45];

const rect = (content, attributes = '') =>
  `<rect id="t" x="40" y="40" width="20" height="20" fill="#204080" ${attributes}>${content}</rect>`;
const x = (attributes) => `<animate attributeName="x" ${attributes}/>`;
const y = (attributes) => `<animate attributeName="y" ${attributes}/>`;
const turn = (attributes) => `<animateTransform attributeName="transform" ${attributes}/>`;
const RUN = 'from="50" to="150" dur="1s"';
const FOREVER = 'dur="2s" repeatCount="indefinite"';

const SMIL = {
  'from and to': rect(x('from="10" to="110" dur="2s"')),
  'to alone starts from the attribute': rect(x('to="140" dur="2s" fill="freeze"')),
  'by alone adds': rect(x('by="60" dur="2s" fill="freeze"')),
  'from and by': rect(x('from="5" by="60" dur="2s" fill="freeze"')),
  'values with keyTimes': rect(x(`values="0;100;20;80" keyTimes="0;.1;.7;1" ${FOREVER}`)),
  discrete: rect(x(`values="0;100;20" calcMode="discrete" ${FOREVER}`)),
  'discrete with keyTimes': rect(x(`values="0;100;20" keyTimes="0;.2;.5" calcMode="discrete" ${FOREVER}`)),
  paced: rect(x(`values="0;100;90;0" calcMode="paced" ${FOREVER}`)),
  spline: rect(x(`values="0;100;0" calcMode="spline" keyTimes="0;.5;1" keySplines=".4 0 .2 1;0,.8,.3,1" ${FOREVER}`)),
  'units and percentages': rect(x(`values="1cm;50%;2em" ${FOREVER}`)),
  'accumulated repeats': rect(x('values="0;20" dur="1s" repeatCount="3.5" accumulate="sum" fill="freeze"')),
  'a sum of two': rect(x(`values="0;40" ${FOREVER}`) + x('values="0;30" dur="3s" additive="sum" fill="freeze"')),
  'the later begin wins': rect(x(`${RUN} begin="1s"`) + x('from="0" to="30" dur="4s"')),
  'to over another animation': rect(x('from="0" to="80" dur="4s"') + x('to="150" dur="2s" begin=".5s"')),
  repeatDur: rect(x(`${RUN} repeatDur="2.5s" fill="freeze"`)),
  'an end cuts it short': rect(x(`${RUN} repeatCount="9" end="1.6s" fill="freeze"`)),
  'min outlasts an end': rect(x('from="50" to="150" dur="3s" end=".5s" min="1.5s"')),
  max: rect(x(`${RUN} repeatCount="9" max="1.25s" fill="freeze"`)),
  'a negative begin': rect(x('from="50" to="150" dur="3s" begin="-1s"')),
  'clock values': rect(x('from="50" to="150" dur="0.05min" begin="00:00.500"')),
  'a list of begins restarts': rect(x('from="50" to="150" dur="2s" begin="0s;800ms;3s"')),
  'restart whenNotActive': rect(x('from="50" to="150" dur="2s" begin="0s;800ms;3s" restart="whenNotActive"')),
  'restart never': rect(x('from="50" to="150" dur="2s" begin="0s;3s" restart="never"')),
  'begins with another’s end': rect(x(`id="a" ${RUN}`) + y(`${RUN} begin="a.end+.2s" fill="freeze"`)),
  'begins before another’s end': rect(x('id="a" to="90" dur="2s"') + y(`${RUN} begin="a.end-.8s"`)),
  'ends with another’s begin': rect(
    x(`id="a" ${RUN} begin="1.5s"`) + y('from="0" to="100" dur="4s" end="a.begin" fill="freeze"'),
  ),
  'a chain that restarts itself': rect(x(`id="a" ${RUN} begin="0s;b.end+.1s"`) + y(`id="b" ${RUN} begin="a.end"`)),
  'one that restarts itself': rect(x(`id="a" ${RUN} begin=".2s;a.end+.3s"`)),
  'a circle that never starts': rect(x(`id="a" ${RUN} begin="b.end"`) + y(`id="b" ${RUN} begin="a.end"`)),
  'an event never comes': rect(x(`${RUN} begin="click;2s" end="mouseout"`)),
  set: rect('<set attributeName="width" to="70" begin="1s" dur="2s"/>'),
  'a target by href': `${rect('')}<animate href="#t" attributeName="height" to="90" ${FOREVER}/>`,
  colours: rect(`<animate attributeName="fill" values="red;#0f0;rgb(0 0 255)" ${FOREVER}/>`),
  'a colour by': rect('<animate attributeName="fill" by="#402000" dur="2s" fill="freeze"/>'),
  currentColor: rect(`<animate attributeName="fill" to="currentColor" ${FOREVER}/>`, 'color="#fa0"'),
  'an inherited property': `<g fill-opacity="1"><animate attributeName="fill-opacity" to=".2" ${FOREVER}/>${rect('')}</g>`,
  'over a stylesheet': `<style>rect{opacity:.5}</style>${rect(`<animate attributeName="opacity" to="1" ${FOREVER}/>`)}`,
  translate: rect(turn(`type="translate" values="0;40 60;10,5" ${FOREVER}`)),
  'rotate about a point': rect(turn(`type="rotate" from="0 60 60" to="170 80 80" ${FOREVER}`)),
  'scale replaces the attribute': rect(
    turn(`type="scale" from="1" to="2 1.5" ${FOREVER}`),
    'transform="translate(30)"',
  ),
  'transforms add': rect(
    turn(`type="skewX" from="0" to="30" additive="sum" ${FOREVER}`) +
      turn('type="translate" by="10 20" dur="1s" repeatCount="3" accumulate="sum" fill="freeze"'),
    'transform="scale(1.2)"',
  ),
  'motion along a curve': rect(`<animateMotion path="M0 0C60 0 80 40 80 90" ${FOREVER}/>`),
  'motion that turns': `<path id="p" d="M60 0Q100 10 100 60" fill="none"/>${rect(`<animateMotion rotate="auto" ${FOREVER}><mpath href="#p"/></animateMotion>`)}`,
  'motion with keyPoints': rect(
    `<animateMotion path="M0 0H100V100" keyPoints="1;.2;.6" keyTimes="0;.3;1" calcMode="linear" ${FOREVER}/>`,
  ),
  'motion through values, round a transform': rect(
    `<animateMotion values="0,0;10,0;10,80" ${FOREVER}/>`,
    'transform="scale(1.5)"',
  ),
  'discrete motion jumps between vertices': rect(
    `<animateMotion path="M0 0h20v90h70" calcMode="discrete" ${FOREVER}/>`,
  ),
  'motion along a path that changes': `<path id="p" d="M0 0h90" fill="none"><set attributeName="d" to="M0 70l90 20" begin="1s"/></path>${rect(`<animateMotion ${FOREVER}><mpath href="#p"/></animateMotion>`)}`,
  'path data': `<path id="t"><animate attributeName="d" values="M10 10H50V50H10Z;m40 20h90v70h-90z" ${FOREVER}/></path>`,
  'path data of other commands switches': `<path id="t"><animate attributeName="d" values="M10 10H50V50H10Z;M60 60L90 60L90 90L60 90Z" ${FOREVER}/></path>`,
  points: `<polygon id="t"><animate attributeName="points" values="0,0 40,0 40,40 0,40;50,20 150,20 150,60 50,60" ${FOREVER}/></polygon>`,
  'a view box': `<svg viewBox="0 0 200 200"><animate attributeName="viewBox" to="20 30 100 100" ${FOREVER}/>${rect('')}</svg>`,
};

const styled = (css, attributes) => `<style>${css}</style>${rect('', attributes)}`;
const slide = (animation, more = '') =>
  styled(
    `#t{animation:${animation};${more}} @keyframes k{from{transform:translate(10px)}to{transform:translate(110px)}}`,
  );
const frames = (keyframes, more = '') =>
  styled(`#t{animation:k 2s linear infinite;${more}} @keyframes k{${keyframes}}`);

const CSS = {
  ease: slide('k 2s'),
  'ease-in-out, alternating': slide('k 1s ease-in-out infinite alternate'),
  'reversed, with a fraction of a repeat': slide('k 1s ease-in 2.25 alternate-reverse forwards'),
  'a curve that overshoots': slide('k 2s cubic-bezier(.3,-.4,.4,1.5) infinite'),
  'steps at the start': slide('k 2s steps(3,start) .5s both'),
  'steps without jumps': slide('k 2s steps(4,jump-none) infinite'),
  'steps with both jumps': slide('k 2s steps(2,jump-both) infinite reverse'),
  'linear()': slide('k 2s linear(0,.8 20% 40%,.3,1) infinite'),
  'a delay, filled backwards': slide('k 2s 1s backwards'),
  'a negative delay': slide('k 3s -1s linear'),
  paused: slide('k 2s -.5s linear paused'),
  'no duration': slide('k 0s 1s forwards'),
  'longhands over the shorthand': slide('k 9s', 'animation-duration:1500ms;animation-iteration-count:2'),
  'an important declaration wins': slide('k 2s', 'transform:translateY(9px)!important'),
  'composition add': slide('k 2s linear infinite', 'transform:scale(1.1);animation-composition:add'),
  'the last of a list wins': styled(
    '#t{animation:a 4s linear,b 1s linear .5s} @keyframes a{to{x:140px;y:0}} @keyframes b{to{x:0}}',
  ),
  'a missing end is the element’s own value': frames('50%{width:80px;opacity:.3}', 'opacity:.9'),
  'easing for one keyframe': frames('0%{x:0;animation-timing-function:ease-out}40%,60%{x:100px}to{x:20px}'),
  'a later keyframe of the same offset': frames('to{x:100px;y:90px}to{x:0}'),
  'a first keyframe with only an easing': frames('from{animation-timing-function:steps(3)}to{x:130px}'),
  'keyframes of one offset and two easings': frames(
    '50%{x:0;animation-timing-function:ease-out}50%{x:130px;animation-timing-function:ease-in}',
  ),
  'along an offset path': frames(
    'to{offset-distance:100%;offset-rotate:auto 90deg}',
    'offset-path:path("M30 150Q100 0 170 150");transform-box:fill-box;transform-origin:center',
  ),
  'the offset path itself': frames(
    'to{offset-path:path("M30 130L170 150");offset-anchor:100% 100%}',
    'offset:path("M30 30L170 50") 50% / 0 0;transform-box:fill-box',
  ),
  'depth is kept': frames('from{transform:rotateX(10deg) translateZ(0)}to{transform:rotateX(60deg) translateZ(-90px)}'),
  'unlike transforms in space': frames(
    'from{transform:rotateX(50deg) scale(2)}to{transform:translateZ(9px) rotateY(40deg) rotate(70deg) skewX(20deg)}',
    'transform-origin:50px 50px 20px',
  ),
  'colours are premultiplied': frames('from{fill:rgb(255 0 0/.2)}to{fill:blue}'),
  'like transforms pair up': frames('to{transform:translate(50px) rotate(400deg)}', 'transform-origin:50px 50px'),
  'unlike transforms go through matrices': frames(
    'from{transform:rotate(20deg) scale(1.2)}to{transform:translate(60px,10px) scale(.8,1.4)}',
  ),
  'the box is the origin': frames(
    'to{rotate:90deg;scale:2 1;translate:50% 100%}',
    'transform-box:fill-box;transform-origin:center',
  ),
  'calc between units': frames('from{width:10px}to{width:calc(50% - 1em)}'),
  'variables in keyframes': frames('to{transform:translate(var(--far))}', '--far:90px'),
  'an unregistered variable switches': frames('from{--a:10px}to{--a:90px}', '--a:0px;x:var(--a)'),
  'a registered variable interpolates': styled(
    '@property --a{syntax:"&lt;length>";inherits:false;initial-value:0px} #t{x:var(--a);animation:k 2s linear infinite} @keyframes k{to{--a:90px}}',
  ),
  'path data as a property': `<style>#t{animation:k 2s linear infinite} @keyframes k{to{d:path("M40 20H130V90H40Z")}}</style><path id="t" d="M10 10H50V50H10Z"/>`,
  'the last rule of a name counts': styled('#t{animation:k 2s linear} @keyframes k{to{x:0}} @keyframes k{to{y:140px}}'),
};

const documents = (kind, cases) =>
  Object.entries(cases).map(([name, content]) => [
    `${kind}: ${name}`,
    `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200">${content}</svg>`,
  ]);

export const CASES = [...documents('SMIL', SMIL), ...documents('CSS', CSS)];
